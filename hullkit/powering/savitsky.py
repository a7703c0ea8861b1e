"""Savitsky (1964), for prismatic planing hulls, with the balance of moments in its general case."""

import math

import numpy as np
import scipy

from hullkit.arrays import Floats
from hullkit.notes import Kind, Note
from hullkit.powering.hull_particulars import Figures
from hullkit.powering.method import Components, Range, allowance, friction_line
from hullkit.units import GRAVITY, KNOT

_TRIMS = (0.3, 25.0)
_CHART, _DEEPEST = (0.13, 0.3), 20.0  # of porpoising: the root of half the lift coefficient, and the deadrise
_NOT_PLANING = 0.45


def _planing(hull: Figures, speed: float) -> tuple[float, float, float, float, float]:
    """The trim in degrees, the wetted length over the beam, and the friction, allowance and pressure drag."""
    b, deadrise, weight = hull.chine_beam, hull.deadrise, hull.volume * hull.water_density * GRAVITY
    cv, offset = speed / math.sqrt(GRAVITY * b), hull.keys.thrust_offset
    lift = weight / (hull.water_density * speed**2 * b**2 / 2)
    flat = scipy.optimize.brentq(lambda value: value - 0.0065 * deadrise * value**0.6 - lift, lift, 10 * lift + 1)

    def state(trim: float) -> tuple[float, float, float, float]:
        tau, slope = math.radians(trim), math.radians(deadrise)
        wetted = scipy.optimize.brentq(
            lambda value: trim**1.1 * (0.012 * value**0.5 + 0.0055 * value**2.5 / cv**2) - flat, 0, 1e5
        )
        dynamic = 0.012 * wetted**0.5 * trim**1.1
        mean = speed * math.sqrt(max(1 - (dynamic - 0.0065 * deadrise * dynamic**0.6) / (wetted * math.cos(tau)), 0.1))
        skin = hull.water_density * mean**2 * wetted * b**2 / (2 * math.cos(slope))
        friction, extra = skin * float(friction_line(hull, np.array(mean), wetted * b)), skin * allowance(hull, 4e-4)
        arm = hull.lcg - wetted * b * (0.75 - 1 / (5.21 * cv**2 / wetted**2 + 2.39))
        upright = (1 - math.sin(tau) * math.sin(tau + math.radians(hull.keys.shaft_angle))) / math.cos(tau)
        moment = weight * (upright * arm - offset * math.sin(tau)) + (friction + extra) * (
            hull.vcg - b / 4 * math.tan(slope) - offset
        )
        return moment, wetted, friction / math.cos(tau), extra / math.cos(tau)

    if state(_TRIMS[0])[0] * state(_TRIMS[1])[0] > 0:
        return (math.nan,) * 5
    trim = scipy.optimize.brentq(lambda value: state(value)[0], *_TRIMS)
    return trim, *state(trim)[1:], weight * math.tan(math.radians(trim))


def porpoising_limit(lift: Floats, deadrise: float) -> Floats:
    """The trim in degrees above which she porpoises, for a `lift` coefficient on the beam. It is Lewandowski's (2004)
    fit to Savitsky's chart, and NaN where she is far too slow for that chart."""
    root = np.sqrt(lift / 2)
    limit = -1.87 + 12.54 * root + 80.87 * root**2 + 0.193 * deadrise - 0.0017 * deadrise**2 - 0.3125 * deadrise * root
    return np.where(root < _NOT_PLANING, limit, np.nan)


def savitsky(hull: Figures, speed: Floats) -> Components:
    trim, wetted, friction, extra, pressure = np.array([_planing(hull, each) for each in speed.tolist()]).T
    cv = speed / math.sqrt(GRAVITY * hull.chine_beam)
    lift = 2 * hull.volume / (hull.chine_beam**3 * cv**2)
    limit = porpoising_limit(lift, hull.deadrise)
    notes = [Note("`wave` is the pressure drag of the trimmed bottom; spray is left out")]
    is_beyond = (lift < 2 * _CHART[0] ** 2) | (lift > 2 * _CHART[1] ** 2) | (hull.deadrise > _DEEPEST)
    if len(beyond := speed[is_beyond & np.isfinite(limit)] / KNOT):
        notes.append(
            Note(
                f"the porpoising limit is outside Savitsky's chart at {', '.join(f'{each:.3g}' for each in beyond)} kn"
            )
        )
    if len(unsteady := speed[trim > limit] / KNOT):
        text = f"she is likely to porpoise from {unsteady.min():.3g} kn, where her trim is over the limit"
        notes.append(Note(f"{text}. Move her centre of gravity forward", kind=Kind.FINDING))
    return Components(
        hull.hulls * friction,
        hull.hulls * pressure,
        correlation=hull.hulls * extra,
        ranges=(
            Range("Cv", cv, 0.6, 13),
            Range("the running trim", trim, 2, 15),
            Range("wetted length over beam", wetted, 0, 4),
        ),
        notes=tuple(notes),
        details={"trim_angle": trim, "wetted_length_ratio": wetted, "porpoising_limit": limit},
    )
