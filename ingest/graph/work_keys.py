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

_GENERIC = {fold(row["title"]) for row in read_table(Path(__file__).with_name("generic_titles.tsv"))}
_ARTICLE = re.compile(r"^(der|die|das|ein|eine|the|a|an|le|la|les|l|il|el|los|de|het) ")
_VOLUME = re.compile(
    r"\b(?:band|bd|teil|t|vol|volume|part|tome|buch|heft|folge) (\d+|[ivx]+)\b|"
    r"\b(\d+|erste|zweite|dritte|vierte)[rs]? (?:band|bd|teil|theil|buch|heft|folge)\b"
)
_PICTURES = frozenset(("sti", "cri", "tdf"))
_MUSIC = frozenset(("ntm", "prm"))
_CREATORS = frozenset(("aut", "cmp", "cre", "art", "pht", "ctg", "com", "ive", "enj"))


class WorkKeys(Struct):
    """`uniform` and `proper` hold one key per way of naming the creator: by id and by name."""

    ids: list[str] = []
    uniform: list[str] = []
    proper: list[str] = []
    uniform_title: str = ""
    creator_gnd: str = ""
    volume: str = ""
    subtitle: str = ""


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
    keys.creator_gnd, keys.volume = creator.gnd, _volume(description)
    attributes = [*work.parts, *work.media, *work.numbers, work.key]
    keys.uniform_title = _title_key(work.title.sort or work.title.text, [*attributes, *body.parts])
    proper = _title_key(body.title.sort or body.title.text, body.parts)
    keys.uniform = [f"{name}/{keys.uniform_title}" for name in names if keys.uniform_title]
    contents = stated_codes(description, "content") or description.content_hints
    # Photographs, prints and map sheets of one maker often share a title that merely describes them.
    if proper and not _PICTURES.intersection(contents[:1]):
        keys.proper = [f"{name}/{proper}" for name in names]
    if not keys.uniform_title:
        keys.subtitle = _subtitle_mark(body.other_titles, is_music=bool(_MUSIC.intersection(contents)))
    return keys


def _name_key(creator: Agent) -> str:
    if creator.kind != "person":
        return fold(creator.name)
    surname, _, forenames = creator.name.partition(",")
    return " ".join([fold(surname), *fold(forenames).split()[:1]])


def _title_key(title: str, parts: list[str]) -> str:
    """Empty for a generic title, unless a number such as an opus number makes it particular."""
    main, rest = _ARTICLE.sub("", fold(title)), fold(" ".join(parts))
    if not main or (main in _GENERIC and not any(map(str.isdigit, rest))):
        return ""
    return f"{main} {rest}".strip()


def _subtitle_mark(other_titles: list[str], is_music: bool) -> str:
    """What must agree if both have it: the first word and the numbers, and of music all of it, for the scoring."""
    words = _ARTICLE.sub("", fold(" ".join(other_titles[:1]).partition(" ; ")[0])).split()
    return " ".join(words if is_music else words[:1] + [word for word in words[1:] if word.isdigit()])


def _volume(description: Description) -> str:
    body = description.body
    numberings = [whole.numbering or whole.sort_number for whole in body.wholes if whole.kind == "multipart"]
    numbers = [number for numbering in numberings[:1] for number in re.findall(r"\d+", numbering)]
    numbers += [found[1] or found[2] for text in body.other_titles for found in _VOLUME.finditer(fold(text))]
    return " ".join(numbers)
