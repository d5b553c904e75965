"""A new wall with the columns that are its end zones, and its anchors (15.10.5, 7.10.5)."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.values import bar_area
from model_builders.sections.alignment import ALONG
from model_builders.sections.section import BarGroup, Section, Work
from model_builders.sections.walls import JoinedWall, Leg, Post, reinforce, wall_section
from regulation import retrofit
from regulation.materials import Confinement
from regulation.terms import Web
from regulation.units import MM, MPA

__all__ = ["Post", "new_wall_section"]


@lru_cache(maxsize=512)
def new_wall_section(legs: tuple[Leg, ...], posts: tuple[Post, ...], old_concrete: float, at_foot: bool) -> Section:
    """One section, with the weakest concrete in bending. In their own plane the legs alone resist shear.

    `old_concrete` is the strength of the frame that the anchors are set in.
    """
    if at_foot and all(leg.given.lap is None for leg in legs) and all(post.foot is post.body for post in posts):
        return new_wall_section(legs, posts, old_concrete, False)
    alone = wall_section(legs, at_foot)
    columns = [post.foot if at_foot else post.body for post in posts]
    # A section lies about its own centroid; the posts are in the axes of the legs.
    centre = np.array(shapely.union_all([leg.outline for leg in legs], grid_size=1e-6).centroid.coords[0])
    outlines = [shapely.transform(alone.outline, lambda points: points + centre)]
    bars = [replace(group, positions=group.positions + centre) for group in alone.bars]
    zones: list[tuple[BaseGeometry, Confinement | None]] = [zone for leg in legs for zone in reinforce(leg, 1.0)[0]]
    for post, column in zip(posts, columns, strict=True):
        outlines.append(shapely.transform(column.outline, post.moved))
        bars += [BarGroup(post.moved(group.positions), group.areas, group.steel) for group in column.bars]
        cores = (region.shape for region in column.regions if region.role == "core")
        zones += [(shapely.transform(core, post.moved), column.confinement) for core in cores]
    zones.sort(key=lambda zone: zone[1] is None)
    outline = shapely.union_all(outlines, grid_size=1e-6)
    parts = [alone, *columns]
    steel = min((part.steel for part in parts), key=lambda steel: steel.ultimate_strain)
    makeup = replace(
        legs[0].makeup,
        concrete=min(part.concrete_strength for part in parts),
        steel=replace(steel, ribbed=all(part.steel.ribbed for part in parts)),
        realisation=min(part.realisation for part in parts),
    )
    u, v = (
        _anchored(replace(web, gross_area=outline.area), legs, axis, old_concrete)
        for axis, web in enumerate(alone.end_webs)
    )
    share = min(part.developed_share for part in parts)
    assumed = tuple(dict.fromkeys(key for part in parts for key in part.assumed))
    section = makeup.section(alone.name, outline, zones, bars, ((u, v), (u, v)), share, assumed)
    # As in the column alone, a design strength must not flatter the ties of an enlarged one.
    strength = min(part.nominal_strength for part in parts)
    nominal = replace(makeup, concrete=strength).section(alone.name, outline, zones, bars, ((u, v), (u, v)))
    reduction = min(part.reduction for part in parts)
    return replace(
        JoinedWall.of(section, outline, legs, posts),
        strain_limits=nominal.strain_limits,
        material_factor=strength / makeup.concrete,
        reduction=reduction,
        basis=(("section_factor", reduction),) if reduction < 1 else (),
        works=(
            *(_work(leg) for leg in legs if leg.anchors),
            *(replace(work, place=(post.place, post.place)) for post in posts for work in post.body.works),
        ),
    )


def _anchored(web: Web, legs: tuple[Leg, ...], axis: int, old_concrete: float) -> Web:
    """Legs share a shear by their areas. The stress is the same on a panel's four edges, so one check serves all."""
    web = replace(web, basis=(("shear_fc_MPa", web.concrete_strength / MPA),))
    area = sum(leg.direction[axis] ** 2 * leg.length * leg.thickness for leg in legs)
    found = []
    for leg in legs:
        if (anchors := leg.anchors) and (cosine := abs(float(leg.direction[axis]))) > ALONG:
            bars = anchors.rows * bar_area(anchors.diameter * MM) * leg.length / (anchors.spacing * MM)
            friction = retrofit.friction_coefficient(anchors.roughened)
            face = leg.length * leg.thickness
            steel = leg.makeup.steel.yield_strength
            concrete = min(old_concrete, leg.makeup.concrete / retrofit.CONCRETE_FACTOR)
            share = float(cosine * face / area)
            figures = {
                "anchor_Awf_mm2": bars / MM**2,
                "anchor_fyd_MPa": steel / retrofit.STEEL_FACTOR / MPA,
                "anchor_mu": friction,
                "anchor_Ac_m2": face,
                "anchor_fc_MPa": concrete / MPA,
                "anchor_shear_share": share,
            }
            found.append((retrofit.friction_shear(bars, steel, friction, face, concrete) / share, figures))
    if not found:
        return web
    strength, figures = min(found, key=lambda one: one[0])
    return replace(web, anchor_strength=strength, basis=(*web.basis, *figures.items()))


def _work(leg: Leg) -> Work:
    given = leg.given
    anchors = leg.anchors
    assert anchors
    zones, group = reinforce(leg, 1.0)
    mesh = given.web.horizontal
    steel = float(group.areas.sum()) + 2 * leg.length * bar_area(mesh.diameter * MM) / (mesh.spacing * MM)
    steel += sum(sum(ties.ratios) * ties.width * ties.depth for _, ties in zones if ties)
    # An anchor reaches 30 diameters into the new wall.
    length = (anchors.depth or 10 * anchors.diameter) + 30 * anchors.diameter
    edge = anchors.rows * bar_area(anchors.diameter * MM) * length / anchors.spacing
    per_metre = leg.length * leg.thickness, steel + 2 * edge, 0.0
    return Work("new wall", per_metre, (0.0, 2 * leg.length * edge, 0.0), whole_storey=True, place=leg.place_given)
