"""`mevcut pushover`"""

from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, say_table, showing_progress, tell
from assessment.cli.help_pages import described
from assessment.cli.shared import NO_VERDICT, AsJson, Code, File, Model, code_or_default, early_workers, stalled
from regulation.messages import Message

Direction = Annotated[str, typer.Option(metavar=placeholders.WAY, help=Message("+X, -X, +Y or -Y."))]
Drift = Annotated[
    float, typer.Option(metavar=placeholders.RATIO, help=Message("The roof displacement over the height."))
]
Pattern = Annotated[
    str,
    typer.Option(
        metavar=placeholders.NAME, help=Message("modal, triangular, uniform, or floor weights from the lowest, as 0,1.")
    ),
]


@described(Message("Print one capacity curve, measured from the gravity state."))
def pushover(
    file: File,
    direction: Direction = "+X",
    drift: Drift = 0.02,
    pattern: Pattern = "modal",
    model: Model = "hinge",
    code: Code = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut pushover`."""
    with early_workers(1) as workers:
        import assessment
        from model_builders import load_building

        building = load_building(file)
        code = code_or_default(code)
        with showing_progress() as progress:
            progress(Message("Pushing"), 0, 1)
            curve = assessment.pushover(
                building, direction=direction, drift=drift, pattern=pattern, model=model, code=code, jobs=workers
            )
    roof, shear = curve.roof_m.tolist(), curve.base_shear_kN.tolist()
    if as_json:
        about = {"direction": curve.direction, "reached": curve.reached, "stopped": curve.stopped}
        say_json({**about, "weight_kN": curve.weight_kN, "roof_m": roof, "base_shear_kN": shear})
    else:
        peak = max(shear, default=0.0)
        say(
            Message(
                "{building}, {direction}: peak base shear {peak:.0f} kN, {share:.1%} of the weight",
                building=building.name,
                direction=curve.direction,
                peak=peak,
                share=peak / curve.weight_kN,
            )
        )
        say_table({Message("Roof (m)"): roof, Message("Base shear (kN)"): shear}, (4, 1))
    if not curve.reached:
        tell(Message("The drift of {drift:g} was not reached.", drift=drift), stalled(curve.stopped))
        raise typer.Exit(NO_VERDICT)
