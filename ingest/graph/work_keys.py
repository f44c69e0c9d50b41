"""The match keys of a work, after OCLC's work-set algorithm: creator with work title, and with title proper."""

import re
from pathlib import Path

from msgspec import Struct

from ...ontology.relators import RELATORS
from ...ontology.table import read_table
from ..lift.description import Agent, Description
from ..lift.physical import stated_codes
from ..lift.record_ids import GND_ISIL, record_id
from ..lift.text import fold
from ..match.spelling import edition_words
from .subtitles import apart_from_subtitle, genre_and_rest

_GENERIC = {fold(row["title"]) for row in read_table(Path(__file__).with_name("generic_titles.tsv"))}
_ARTICLE = re.compile(r"^(der|die|das|ein|eine|the|a|an|le|la|les|l|un|une|il|lo|gli|el|los|las|una|de|het|een) ")
_VOLUME = re.compile(
    r"\b(?:band|bd|teil|t|vol|volume|part|tome|buch|heft|folge) (\d+|[ivx]+)\b|"
    r"\b(\d+|erste|zweite|dritte|vierte)[rs]? (?:band|bd|teil|theil|buch|heft|folge)\b"
)
_NUMBER = re.compile(r"\d+")
_PICTURES = frozenset(("sti", "cri", "tdf"))
_MUSIC = frozenset(("ntm", "prm"))
_CREATORS = frozenset(("aut", "cmp", "cre", "art", "pht", "ctg", "com", "ive", "enj"))


class WorkKeys(Struct):
    """`uniform` and `proper` hold one key per way of naming the creator: by id and by name."""

    ids: list[str] = []
    uniform: list[str] = []
    proper: list[str] = []


class WorkMarks(Struct):
    """What may tell two works of one creator and title apart.

    `is_named`: a work title without date or qualifier says that it names one work, whatever the subtitle.
    `is_qualified`: a qualifier says that it names several. `series` pairs each series with the number in it.
    """

    creator: str = ""
    work_title: str = ""
    qualifier: str = ""
    volume: str = ""
    genre: str = ""
    subtitle: str = ""
    series: list[tuple[str, str]] = []
    is_named: bool = False
    is_qualified: bool = False


def first_creator(description: Description) -> Agent | None:
    agents = description.agents
    for agent in agents:
        is_of_work = any(RELATORS[role].property.startswith("rdaw:") for role in agent.roles)
        if agent.main and (is_of_work or not agent.roles):
            return agent
    return next((agent for agent in agents if _CREATORS.intersection(agent.roles)), None)


def work_keys(description: Description) -> WorkKeys:
    work, body = description.work, description.body
    keys = WorkKeys([record_id(GND_ISIL, work.gnd)] if work.gnd else work.ids)
    creator = first_creator(description)
    # A serial's successive titles and editions are works of their own, whatever they are called.
    if creator is None or description.level in ("serial", "series", "integrating", "serial-volume"):
        return keys
    names = [name for name in (creator.gnd, *creator.ids[:1], _name_key(creator)) if name]
    if uniform := _work_title_key(description):
        keys.uniform = [f"{name}/{uniform}" for name in names]
    proper = _title_key(body.title.sort or body.title.text, body.parts)
    # Photographs, prints and map sheets of one maker often share a title that merely describes them.
    if proper and not _PICTURES.intersection(_contents(description)[:1]):
        keys.proper = [f"{name}/{proper}" for name in names]
    return keys


def work_marks(description: Description) -> WorkMarks:
    work, body, creator = description.work, description.body, first_creator(description)
    marks = WorkMarks(creator.gnd if creator else "", _work_title_key(description), volume=_volume(description))
    marks.genre, marks.subtitle = genre_and_rest(apart_from_subtitle(body.title.text)[1] + body.other_titles)
    if _MUSIC.intersection(_contents(description)):
        # "für Violine" is not the beginning of "für Violine und Klavier", so all of it counts as one word.
        marks.subtitle = marks.subtitle.replace(" ", "")
    # Older rules add the language ("dt.") or the edition's year to a work title. Neither is the work's.
    qualifiers = [text for text in work.characteristics if not text.endswith(".")]
    marks.qualifier = fold(" ".join(qualifiers if work.date == str(body.year) else [*qualifiers, work.date]))
    marks.is_qualified = bool(marks.work_title and (marks.qualifier or work.title.text.endswith(")")))
    marks.is_named = bool(marks.work_title) and not (marks.is_qualified or work.date)
    # A new edition may get a new number, so numbers are compared within one edition statement.
    edition = edition_words(" ".join(body.editions), body.year)
    marks.series = [
        (f"{name}/{edition}", " ".join(numbers))
        for whole in body.wholes
        if whole.kind == "series" and (numbers := [text.lstrip("0") for text in _NUMBER.findall(whole.numbering)])
        for name in filter(None, (fold(whole.title.partition(" / ")[0]), *whole.ids))
    ]
    return marks


def _contents(description: Description) -> list[str]:
    return stated_codes(description, "content") or description.content_hints


def _work_title_key(description: Description) -> str:
    work = description.work
    parts = [*work.parts, *work.media, *work.numbers, work.key, *description.body.parts]
    return _title_key(work.title.sort or work.title.text, parts) if work.title.text else ""


def _name_key(creator: Agent) -> str:
    if creator.kind != "person":
        return fold(creator.name)
    surname, _, forenames = creator.name.partition(",")
    return " ".join([fold(surname), *fold(forenames).split()[:1]])


def _title_key(title: str, parts: list[str]) -> str:
    """Empty for a generic title, unless a number such as an opus number makes it particular."""
    main, rest = _ARTICLE.sub("", fold(apart_from_subtitle(title)[0])), fold(" ".join(parts))
    if not main or (main in _GENERIC and not any(map(str.isdigit, rest))):
        return ""
    return f"{main} {rest}".strip()


def _volume(description: Description) -> str:
    body = description.body
    numberings = [whole.numbering or whole.sort_number for whole in body.wholes if whole.kind == "multipart"]
    numbers = [number for numbering in numberings[:1] for number in _NUMBER.findall(numbering)]
    numbers += [found[1] or found[2] for text in body.other_titles for found in _VOLUME.finditer(fold(text))]
    return " ".join(numbers)
