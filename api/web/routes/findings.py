"""The whole catalogue's findings: per rule, and the records of each."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.responses import PlainTextResponse

from ....shapes.loading import shipped_rules
from ....shapes.rule import Rule
from ..long_answers import waiting
from ..responses import page, site_of
from ..service import service_of
from ..workers.long_jobs import Made
from ..workers.survey_job import Faulty, faulty_records, survey
from .reference import rule_named
from .routing import document

router = APIRouter()

_PER_PAGE = 50


@document(router, "/findings")
async def findings(request: Request) -> Response:
    surveyed, is_current = await _surveyed(request)
    if surveyed is None:
        return waiting(request, "survey_running")
    rules = {rule.id: rule for rule in shipped_rules()}
    return page(request, "findings", totals=surveyed.value, rules=rules, is_current=is_current)


@document(router, "/findings/{name}.txt")
async def id_list(request: Request, name: str) -> Response:
    rule = rule_named(name)
    surveyed, is_current = await _surveyed(request)
    if surveyed is None or not is_current:
        return waiting(request, "survey_running")
    faulty = await run_in_threadpool(faulty_records, surveyed.file, rule.id)
    return PlainTextResponse("".join(f"({one.catalogue}){one.id}\n" for one in faulty))


@document(router, "/findings/{name}")
async def of_rule(request: Request, name: str, offset: Annotated[int, Query(ge=0, le=10**9)] = 0) -> Response:
    rule = rule_named(name)
    surveyed, is_current = await _surveyed(request)
    if surveyed is None:
        return waiting(request, "survey_running")
    return await run_in_threadpool(_records_page, request, surveyed, rule, offset, is_current)


def _records_page(request: Request, surveyed: Made, rule: Rule, offset: int, is_current: bool) -> Response:
    query = "SELECT title FROM record WHERE id = ? AND catalogue = ? AND kind = 'title'"
    listed: list[tuple[Faulty, str, str]] = []
    with service_of(request).snapshots.borrow() as snapshot:
        for one in faulty_records(surveyed.file, rule.id, site_of(request).lang, offset, _PER_PAGE):
            (title,) = snapshot.connection.execute(query, (one.id, one.catalogue)).fetchone() or ("",)
            listed.append((one, snapshot.iris.of("record", one.catalogue, one.id), title))
    tally = surveyed.value.rules.get(rule.id)
    paging = {"offset": offset, "limit": _PER_PAGE, "total": tally.records if tally else 0}
    return page(request, "findings_of_rule", rule=rule, listed=listed, is_current=is_current, **paging)


async def _surveyed(request: Request) -> tuple[Made | None, bool]:
    return await service_of(request).made("findings.sqlite", survey)
