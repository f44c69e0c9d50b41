"""Turn the engines' results into findings of records."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping

from pyoxigraph import NamedNode

from .engine.result import Origin, Result
from .profiles import ProfileChoice
from .records import RecordRef, Records
from .rule import PLACEHOLDER, Rule, Severity, Shape
from .spool import Row
from .terms import RK, Term, local_name
from .wording import Wording, wording_of


class Attribution:
    """`wordings` grows while the rows are read; a row refers to its wording by position."""

    def __init__(
        self,
        records: Records,
        rules: Iterable[Rule],
        profiles: ProfileChoice,
        settings: Mapping[str, Severity | None],
    ) -> None:
        self._records = records
        self._rules = {rule.id: rule for rule in rules}
        self._profiles = profiles
        self._settings = settings
        self._known: dict[tuple[Shape, Origin], tuple[int, list[str]]] = {}
        self.wordings: list[Wording] = []

    def rows(self, results: Iterable[tuple[Shape, Result]], only: Collection[RecordRef] | None) -> Iterator[Row]:
        for shape, result in results:
            owners: list[RecordRef | None] = [*self._records.owners(result.focus)]
            for record in owners or [None]:
                wanted = only is None or record in only
                if wanted and self._profiles.applies(shape.profiles, record.catalogue if record else None):
                    yield self._row(shape, result, record)

    def replacements(self) -> Iterator[tuple[int, str]]:
        for number, wording in enumerate(self.wordings):
            yield from ((number, rule_id) for rule_id in wording.shape.replaces)

    def _row(self, shape: Shape, result: Result, record: RecordRef | None) -> Row:
        number, quoted = self._wording(shape, result.origin)
        wording, records, focus, value = self.wordings[number], self._records, result.focus, result.value
        field = None if value == focus else records.tag(value, record)
        if not field and not (record and focus == record.node):
            field = records.tag(focus, record)
        focus_text = focus.value if isinstance(focus, NamedNode) else str(focus)
        return Row(
            unattached=record is None,
            catalogue=(record.catalogue or "") if record else "",
            record=record.id if record else focus_text,
            rank=wording.severity.rank,
            rule=shape.rule_id,
            field=field or wording.fields.get(record.format if record else "", ""),
            value=self._value(wording, result),
            focus=focus_text,
            placeholders=json.dumps(self._placeholders(quoted, wording, result, record)) if quoted else "",
            message=wording.message["en"],
            focus_term=str(focus),
            value_term="" if value is None else str(value),
            path=str(result.path) if isinstance(result.path, NamedNode) else "",
            wording=number,
            title=records.title(record) if record else "",
            notation=record.notation if record else "",
            is_kept_apart=not shape.graph.values(shape.node, RK.ruleId),
        )

    def _value(self, wording: Wording, result: Result) -> str:
        if wording.shown and result.value == result.focus:
            return self._records.texts(result.focus, wording.shown)
        return "" if result.value is None else self._records.display(result.value, result.focus) or ""

    def _wording(self, shape: Shape, origin: Origin) -> tuple[int, list[str]]:
        """The position of the wording, and the variables that it quotes."""
        if (shape, origin) not in self._known:
            wording = wording_of(self._rules[shape.rule_id], shape, origin, self._settings.get(shape.rule_id))
            quoted = PLACEHOLDER.findall(" ".join([*wording.message.values(), *wording.remedy.values()]))
            self._known[shape, origin] = len(self.wordings), sorted(set(quoted))
            self.wordings.append(wording)
        return self._known[shape, origin]

    def _placeholders(
        self, names: list[str], wording: Wording, result: Result, record: RecordRef | None
    ) -> dict[str, str]:
        # The message of a constraint component may quote its parameters.
        parameters = wording.shape.graph.statements.get(result.origin.shape, {})
        terms: dict[str, Term | None] = {local_name(name): values[0] for name, values in parameters.items()}
        terms |= {"value": result.value, "path": result.path or terms.get("path"), **dict(result.bindings)}
        texts = {
            name: text
            for name in names
            if (term := terms.get(name)) is not None and (text := self._records.display(term, result.focus)) is not None
        }
        if "this" in names:
            texts["this"] = record.id if record else result.focus.value
        return texts
