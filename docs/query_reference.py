"""Writes docs/terms.md from the recipes, the vocabulary and the code lists. `make docs` runs it."""

from reprokat.api.publishing.vocabulary import comments_in, term_sections
from reprokat.api.queries.shipped import recipes
from reprokat.ontology.words import say

HEAD = """# Recipes and terms

Queries to copy and change, and every term that the graph can hold. `make docs` generates this page.
[Querying](querying.md) says how to run a query, and [The graph](graph.md) how the entities hang together:

```text
record --rk:describes--> manifestation --rdam:expressionManifested--> expression --roles--> agent
                                       --rdam:workManifested--------> work -------roles--> agent
                                       --rdam:exemplarOfManifestation--> item
                                       --rdam:reproductionOfManifestationOf--> the original manifestation
```"""


def recipe_lines() -> list[str]:
    lines = ["## Recipes", "", "They are the files in `api/queries/recipes/`. The query page offers them too."]
    for recipe in recipes().values():
        lines += ["", f"### {recipe.description['en']}", "", "```sparql", recipe.text.rstrip(), "```"]
    return lines


def term_lines() -> list[str]:
    lines, comments = ["## Terms", "", say("en", "terms_lead"), say("en", "terms_credit")], comments_in("en")
    for heading, terms in term_sections().items():
        is_own = heading == "terms_rk"
        columns = "| Term | German | Meaning |" if is_own else "| Name | Number | German |"
        lines += ["", f"### {say('en', heading)}", "", columns, "|---|---|---|"]
        for term in terms:
            german = term.labels["de"]
            cells = (german, comments[term.curie.removeprefix("rk:")]) if is_own else (f"`{term.curie}`", german)
            lines.append(f"| `{term.name}` | {' | '.join(cells)} |")
    return lines


def reference() -> str:
    return "\n".join([HEAD, "", *recipe_lines(), "", *term_lines(), ""])


if __name__ == "__main__":
    print(reference(), end="")
