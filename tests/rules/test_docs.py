import pytest

from scripts import write_rule_docs as docs


@pytest.mark.parametrize("page", docs.PAGES)
def test_the_generated_pages_are_current(page):
    assert (docs.DOCS / page).read_text("utf-8") == docs.PAGES[page]()


def test_rules_cite_only_sections_that_the_manuals_have():
    listed = docs.sections()
    assert [(d, s) for d, s in docs.citing() if d in listed and s not in listed[d]] == []


def test_every_section_has_a_rule_or_a_reason():
    rules = docs.citing()
    bare = [
        (document, section)
        for document, notes in docs.sections().items()
        for section, note in notes.items()
        if not note and (document, section) not in rules
    ]
    assert bare == []
