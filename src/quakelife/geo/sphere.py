"""Distances on a spherical Earth."""

import numpy as np
from numpy.typing import ArrayLike

from quakelife.units import Floats

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180
_DIAMETER_KM = 2 * EARTH_RADIUS_KM


def positions_km(latitude: ArrayLike, longitude: ArrayLike) -> Floats:
    """Earth-centred x, y and z of points on the surface, one row each."""
    phi, lam = np.radians(np.asarray(latitude, float)), np.radians(np.asarray(longitude, float))
    directions = [np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)]
    return np.asarray(EARTH_RADIUS_KM * np.stack(directions, axis=-1))


def chord_km(along_surface_km: ArrayLike) -> Floats:
    """The straight line between two points that lie this far apart along the surface."""
    return np.asarray(_DIAMETER_KM * np.sin(np.asarray(along_surface_km) / _DIAMETER_KM))


def arc_km(straight_km: ArrayLike) -> Floats:
    """The inverse of `chord_km`."""
    return np.asarray(_DIAMETER_KM * np.arcsin(np.asarray(straight_km) / _DIAMETER_KM))


def signed_deg(angle_deg: ArrayLike) -> Floats:
    """The same angle or longitude, from -180 up to 180."""
    return np.asarray((np.asarray(angle_deg, float) + 180) % 360 - 180)


def km_per_degree_east(latitude: ArrayLike) -> Floats:
    """The length of a degree of longitude. It is kept from vanishing at the poles."""
    cosine = np.cos(np.radians(np.asarray(latitude, float)))
    return np.asarray(KM_PER_DEGREE * np.maximum(cosine, 0.02))


def places_of(points_km: Floats) -> tuple[Floats, Floats, Floats]:
    """The latitude, longitude and depth of Earth-centred points, whose last axis is x, y and z."""
    radius_km = np.linalg.norm(points_km, axis=-1)
    latitude = np.degrees(np.arcsin(points_km[..., 2] / radius_km))
    longitude = np.degrees(np.arctan2(points_km[..., 1], points_km[..., 0]))
    return latitude, longitude, EARTH_RADIUS_KM - radius_km


def at_depth(points_km: Floats, depth_km: ArrayLike) -> Floats:
    """Earth-centred points, moved straight up or down to a depth."""
    scale = (EARTH_RADIUS_KM - np.asarray(depth_km, float)) / np.linalg.norm(points_km, axis=-1)
    return np.asarray(points_km * scale[..., None])
