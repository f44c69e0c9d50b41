"""What MARC and PICA both need to know to write a heading or a title."""

from ...ingest.lift.description import Agent, Description, Parts, Term, Title
from ...ontology.relators import terms_for


def main_entry(description: Description) -> Agent | None:
    return next((agent for agent in description.agents if agent.main), None)


def nonfiling_text(title: Title) -> str:
    """What stands before the first filing word."""
    return title.text.removesuffix(title.sort) if title.sort and title.text.endswith(title.sort) else ""


def role_terms(agent: Agent, language: str) -> list[str]:
    """The record's own words for the roles, else the standard's."""
    return agent.role_terms or terms_for(agent.roles, language)


def subjects(description: Description) -> list[Term]:
    return [term for term in description.terms if term.kind == "subject"]


def chains(description: Description) -> list[list[Term]]:
    """MARC and PICA have room for ten RSWK chains."""
    found: dict[int, list[Term]] = {}
    for term in subjects(description):
        if term.chain:
            found.setdefault(term.chain, []).append(term)
    return [found[number] for number in sorted(found)][:10]


def subject_parts(term: Term) -> Parts:
    return term.heading or [("a", term.label)]


def script_titles_left(description: Description) -> list[str]:
    """The titles in another script of which it is not known what they transcribe."""
    paired = {found.text for found in description.transcriptions}
    return [title for title in description.body.script_titles if title not in paired]


def first_record_ids(description: Description) -> list[str]:
    """Such as "KXP1662360223": the network that first catalogued the title, with its number."""
    return [number for detail in description.details if detail.name == "first-record-id" for number in detail.all()]
