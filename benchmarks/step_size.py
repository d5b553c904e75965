"""What halving the step does to the peak base shear and to the governing deformations.

python -m benchmarks.step_size
"""

from assessment import assess
from benchmarks.random_buildings import random_building
from benchmarks.regular import APARTMENT
from model_builders import load_building, make_building


def changes(building, model, jobs=None):
    """The largest relative change in any direction's peak shear, and in its most used beam's and column's demand."""
    doubled = building.analysis.model_copy(update={"steps": 2 * building.analysis.steps})
    coarse, fine = (
        assess(one, model=model, margin=False, jobs=jobs)
        for one in (building, building.model_copy(update={"analysis": doubled}))
    )
    shear, deformation = 0.0, 0.0
    for level, finer_level in zip(coarse.levels, fine.levels, strict=True):
        for case, finer in zip(level.cases, finer_level.cases, strict=True):
            shear = max(shear, abs(max(finer.base_shear_kN) / max(case.base_shear_kN) - 1))
    demand = "rotation_demand_rad" if model == "hinge" else "utilisation"
    first, second = (
        result.members.query("kind != 'joint' and counted").groupby(["hazard", "direction", "kind"])[demand].max()
        for result in (coarse, fine)
    )
    yielded = first > (0.001 if model == "hinge" else 0.1)
    if yielded.any():
        deformation = float((second[yielded] / first[yielded] - 1).abs().max())
    return shear, deformation


def main():
    buildings = [load_building(APARTMENT), load_building(APARTMENT.with_name("school.yaml"))]
    buildings += [make_building(random_building(seed)) for seed in (1, 2, 3, 4)]
    print("| Building | Model | Peak shear | Governing rotation or strain |\n|---|---|---|---|")
    for building in buildings:
        for model in ("hinge", "fiber"):
            shear, deformation = changes(building, model)
            print(f"| {building.name} | {model} | {shear:.2%} | {deformation:.1%} |", flush=True)


if __name__ == "__main__":
    main()
