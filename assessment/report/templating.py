"""The Jinja environment that every page is rendered in."""

from contextlib import suppress

import jinja2

from assessment.report import formats, wording
from assessment.report.damage import ZONES
from model_builders.plots.marks import STYLES
from regulation.messages import Language, in_context
from regulation.terms import UNDETERMINED


class _Compiled(jinja2.FileSystemBytecodeCache):
    """Compiling the templates is most of the cost of a page, so Jinja keeps them in the user's temporary folder."""

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _compiled() -> _Compiled | None:
    try:
        return _Compiled(pattern=f"mevcut-jinja{jinja2.__version__}-%s.cache")
    except (OSError, RuntimeError):  # there is no safe place for them
        return None


def environment(language: Language) -> jinja2.Environment:
    """The report's templates, which have the language as `_`.

    `_("…")` gives a page's own words, `_.of(…)` a message, `_.term(…)` an identifier and `_.clause(…)` a citation.
    """
    made = jinja2.Environment(
        loader=jinja2.PackageLoader("assessment.report"),
        bytecode_cache=_compiled(),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.globals.update(
        _=language, in_context=in_context, wording=wording, ZONES=ZONES, STYLES=STYLES, UNDETERMINED=UNDETERMINED
    )
    made.filters.update(number=formats.number, setting=formats.setting)
    made.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return made
