"""The time from a form's keys to a coarse hull that has been cut once, and that mesh's error in volume."""

import time

import numpy as np

import hullkit as hk


def candidates():
    random = np.random.default_rng(0)
    for _ in range(60):
        cb = random.uniform(0.45, 0.82)
        size = {"lpp": 80.0, "beam": random.uniform(11, 16), "depth": 7.0, "draft": random.uniform(3.5, 5)}
        yield "monohull", size | {"cb": cb, "cw": 0.36 + 0.68 * cb, "lcb": 80 * (0.44 + 0.09 * cb)}
        yield "ship", size | {"type": "container", "cb": 0.5 + 0.25 * cb, "cw": 0.73 + 0.17 * cb, "lcb": 39.0}
        yield "chine", size | {"draft": size["draft"] / 1.6}
        yield "barge", size | {"bow_rake_length": 12.0, "rake": "curved", "bilge_radius": 0.8}
        yield "wigley", size


def main():
    times, errors = {}, {}
    for form, keys in candidates():
        start = time.perf_counter()
        coarse = hk.make_hull(form, mesh="coarse", **keys)
        assert coarse.volume > 0  # builds the cutting tree
        times.setdefault(form, []).append(time.perf_counter() - start)
        volumes = [hk.hydrostatic_table(hull, hull.draft).volume[0] for hull in (coarse, hk.make_hull(form, **keys))]
        errors.setdefault(form, []).append(abs(volumes[0] / volumes[1] - 1))
    print("Keys to a ready hull on the coarse mesh (target 15 ms, volume within 0.3 %)")
    for form in times:
        median, slow = 1000 * np.percentile(times[form], [50, 90])
        print(f"  {form:<9} median {median:.1f} ms, nine in ten {slow:.1f} ms; volume within {max(errors[form]):.2%}")


if __name__ == "__main__":
    main()
