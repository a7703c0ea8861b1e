"""How a mesh's triangles are joined."""

from dataclasses import dataclass

import numpy as np

from hullkit.arrays import Bools, Ints
from hullkit.running.compiled import in_place


def components(links: Ints, count: int) -> Ints:
    """The number of the connected group that each of `count` things belongs to, in the order of their first members."""
    groups = np.arange(count, dtype=np.int64)
    _join(np.ascontiguousarray(links, dtype=np.int64), groups)
    return groups


@in_place
def _join(links: Ints, groups: Ints) -> None:
    """By union and find. scipy's graphs do the same, but their import would be a sixth of a command's time."""
    for link in range(len(links)):
        one, other = links[link, 0], links[link, 1]
        while groups[one] != groups[other]:
            if groups[one] < groups[other]:
                one, other = other, one
            above, groups[one] = groups[one], groups[other]
            one = above
    found = 0
    for thing in range(len(groups)):
        if groups[thing] == thing:
            groups[thing], found = found, found + 1
        else:
            groups[thing] = groups[groups[thing]]


@dataclass(frozen=True, eq=False)
class Sides:
    """The sides of triangles: face f has 3f, 3f + 1 and 3f + 2."""

    start: Ints
    end: Ints
    sharing: Ints  # how many sides lie on the same edge
    surplus: Ints  # how many more of them run this side's way than the other
    pairs: Ints  # (k, 2): sides that follow one another on an edge

    @classmethod
    def of(cls, faces: Ints) -> "Sides":
        start, end = faces.ravel(), faces[:, [1, 2, 0]].ravel()
        keys = np.minimum(start, end) * (int(faces.max(initial=0)) + 1) + np.maximum(start, end)
        order = np.argsort(keys)
        same = keys[order[1:]] == keys[order[:-1]]
        edge = np.zeros(len(keys), dtype=np.int64)
        edge[order[1:]] = np.cumsum(~same)
        direction = np.sign(end - start)
        surplus = np.bincount(edge, weights=direction).astype(np.int64)[edge] * direction
        return cls(start, end, np.bincount(edge)[edge], surplus, np.column_stack([order[:-1][same], order[1:][same]]))

    @property
    def twins(self) -> Ints:
        """The pairs that have an edge to themselves."""
        return np.asarray(self.pairs[self.sharing[self.pairs[:, 0]] == 2])

    def patches(self) -> Ints:
        """For each face, the number of its sheet. A sheet stops at an edge that has more than two faces."""
        return components(self.twins // 3, len(self.start) // 3)

    def against_their_neighbours(self, joints: Ints) -> tuple[Bools, Bools]:
        """The faces to turn so that these twins agree; and those of sheets that have only one side."""
        first, second = joints.T
        clash = self.start[first] == self.start[second]
        # Each face stands twice, as it is and turned. A sheet with two sides then falls into two groups.
        links = np.column_stack([first // 3 * 2, second // 3 * 2 + clash])
        group = components(np.concatenate([links, links ^ 1]), len(self.start) // 3 * 2)
        return group[::2] > group[1::2], group[::2] == group[1::2]

    def open_loops(self) -> list[Ints]:
        """The rim of each hole, as vertices in the order that its lid needs. No loop passes a vertex twice."""
        leaving: dict[int, list[int]] = {}
        loose = np.flatnonzero(self.surplus > 0)
        counted = {
            (start, end): count
            for start, end, count in zip(
                self.start[loose].tolist(), self.end[loose].tolist(), self.surplus[loose].tolist(), strict=True
            )
        }
        for (start, end), count in counted.items():
            leaving.setdefault(end, []).extend([start] * count)
        loops = []
        for origin, following in leaving.items():
            path, position = [origin], {origin: 0}
            while following or len(path) > 1:
                vertex = leaving[path[-1]].pop()
                if vertex not in position:
                    position[vertex] = len(path)
                    path.append(vertex)
                    continue
                loops.append(np.array(path[position[vertex] :]))
                while path[-1] != vertex:
                    del position[path.pop()]
        return loops
