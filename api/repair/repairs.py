"""The repairs by name, and what they make of one record."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from ..serialisers.editor import Left, RecordEditor
from . import codes, findings, hybrid, links, option1


class Repair(NamedTuple):
    """`answers` are the rules whose findings it mends. A record that it `converts` falls under new rules."""

    apply: Callable[[RecordEditor], None]
    answers: str
    converts: bool = False
    needs_constants: bool = False


# In this order, each repair sees what the earlier ones made, so that a second run finds nothing.
REPAIRS = {
    "expansions": Repair(links.refresh_expansions, "link-outdated"),
    "option1": Repair(option1.to_option2, "option1-legacy option1-partial", converts=True),
    "hybrid": Repair(hybrid.to_enriched, "hybrid-legacy", converts=True),
    "designators": Repair(links.update_designators, "designator-legacy"),
    "links-back": Repair(links.add_links_back, "link-not-reciprocal repro-link-back repro-link-missing"),
    "types": Repair(findings.add_types, "imd-missing repro-media repro-carrier original-content-type-missing"),
    "edition": Repair(findings.add_edition, "repro-edition-missing"),
    "codes": Repair(codes.correct_codes, "repro-url-code repro-url-fulltext pid-as-url"),
    "resolving-urls": Repair(findings.add_resolving_urls, "repro-pid-url repro-url-missing"),
    "licence": Repair(codes.add_licences, "repro-url-licence repro-url-origin", needs_constants=True),
    "preservation": Repair(codes.add_preservation, "repro-preservation-missing", needs_constants=True),
    "sort-numbers": Repair(findings.extend_sort_numbers, "serial-sort-year"),
}


def apply_repairs(
    editor: RecordEditor, names: Collection[str], faults: Collection[str] | None
) -> tuple[list[str], list[tuple[str, str]]]:
    """The repairs that changed the record, and what each left with the reason.

    With `faults`, which are rule ids, only those repairs are made that answer one or complete an earlier repair.
    """
    done: list[str] = []
    left: list[tuple[str, str]] = []
    for name, repair in REPAIRS.items():
        if name not in names or not (faults is None or _is_due(name, faults, done)):
            continue
        before, editor.left = editor.record, []
        try:
            repair.apply(editor)
        except Left as reason:
            editor.take(before)
            editor.left = [str(reason)]
        done += [name] if editor.record.fields != before.fields else []
        left += [(name, reason) for reason in editor.left]
    return done, left


def _is_due(name: str, faults: Collection[str], done: list[str]) -> bool:
    completes = any(REPAIRS[earlier].converts for earlier in done) or (name == "licence" and "resolving-urls" in done)
    return completes or any(rule in faults for rule in REPAIRS[name].answers.split())
