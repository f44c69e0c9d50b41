from typing import Annotated, Literal

import typer

from .. import options as flags
from .. import rule_options


def command(
    rule_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Explain this rule.")] = None,
    profiles: rule_options.Profiles = None,
    shapes: rule_options.Shapes = None,
    config: rule_options.Config = None,
    format: Annotated[
        Literal["text", "markdown", "ttl"],
        typer.Option("--format", help="markdown is the reference; ttl the shipped shapes, for any SHACL engine."),
    ] = "text",
    output: flags.Output = None,
    lang: flags.Lang = None,
) -> None:
    """List the cataloguing rules, or explain one."""
    from ....shapes.bundle import shapes_as_turtle
    from ....shapes.reports.rulebook import explain_rule, rule_list, rule_reference
    from ....shapes.validator import Validator
    from ...userfiles.defaults import language as chosen_language
    from ...userfiles.output import whole_file

    if format == "ttl" and (shapes or config):
        raise typer.BadParameter("--format ttl gives the shipped shapes and takes neither --shapes nor --config")
    language = chosen_language(lang)
    rules = Validator(profiles or ["all"], shapes or [], config).rules
    explanation = explain_rule(rules, rule_id, language) if rule_id else None
    chosen = [rule for rule in rules if rule_id in (None, rule.id)]
    if format == "text":
        text = explanation or rule_list(rules, language)
    else:
        text = rule_reference(chosen) if format == "markdown" else shapes_as_turtle(chosen)
    with whole_file(output) as out:
        out.write(text.encode())
