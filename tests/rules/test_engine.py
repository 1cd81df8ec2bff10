import itertools
import math
import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from cases import duty

import expert
from knowledge.examples import all_examples
from rules.engine import Subject, default_engine, evaluator_engine
from rules.evaluator import evaluator_matcher, holds, missing_facts, truth
from rules.loader import built_in_rules
from rules.model import Comparison, Fact, Rule
from scripts.benchmark.clips_matcher import ClipsMatcher

needs_durable = pytest.mark.skipif(
    sys.version_info >= (3, 13) or sys.platform == "win32",
    reason="durable-rules is not installed here",
)


def rule(*clauses, name="r"):
    when = tuple(tuple(Comparison(*test) for test in clause) for clause in clauses)
    return Rule(name, "stage", when, {}, "info", "", None)


def durable_matcher(rules):
    from rules.durable_matcher import DurableMatcher

    return DurableMatcher(rules)


@pytest.mark.parametrize(
    ("tokens", "expected", "missing"),
    [
        ({}, None, ["a", "b", "c"]),
        ({"a": 0}, False, []),
        ({"a": 2, "b": "x"}, True, []),
        ({"a": 2, "b": "y"}, None, ["c"]),
        ({"b": "x"}, None, ["a"]),
        ({"b": "y", "c": 5}, False, []),
    ],
)
def test_unknown_is_not_false(tokens, expected, missing):
    both = rule([("a", ">", 1)], [("b", "==", "x"), ("c", "!=", 5)])
    assert (truth(both, tokens), missing_facts(both, tokens)) == (expected, missing)


NUMBER = Fact(about="n")
NUMBERS = [
    NUMBER.token(x) for x in (-1e16, -2.5, 0, 1e-6, 1e-05, 1, 1.000001, 5e3, 4294.967297, 1e16)
]
POOLS = {f"n{i}": NUMBERS for i in range(8)} | {
    f"s{i}": ["true", "FL II", "5000"] for i in range(4)
}


def random_test(draw):
    fact = draw.choice(list(POOLS))
    operators = ["==", "!="] + ["<", "<=", ">", ">="] * fact.startswith("n")
    return fact, draw.choice(operators), draw.choice(POOLS[fact])


def random_subject(draw, pools):
    return {fact: draw.choice(pool) for fact, pool in pools.items() if draw.random() < 0.85}


@needs_durable
@pytest.mark.parametrize(
    ("seed", "count"), [*((seed, 150) for seed in range(12)), (12, 1), (13, 900)]
)
def test_engines_agree_on_random_rules(seed, count):
    draw = random.Random(seed)
    rules = [
        rule(
            *(
                [random_test(draw) for _ in range(draw.choice([1, 1, 1, 2, 3]))]
                for _ in range(draw.choice([0, 1, 2, 2, 3, 4]))
            ),
            name=f"r{number}",
        )
        for number in range(count)
    ]
    subjects = [{}, *(random_subject(draw, POOLS) for _ in range(70))]
    expected = evaluator_matcher(rules)(subjects)
    assert durable_matcher(rules)(subjects) == expected
    assert count == 1 or 0 < sum(map(len, expected)) < count * len(subjects)


def subjects_around_thresholds(rules, seed):
    pools = {}
    for test in (test for each in rules for clause in each.when for test in clause):
        fact = built_in_rules().facts[test.fact]
        nearby = [test.token + step for step in (-1, 0, 1)] if fact.type == "number" else None
        symbols = [fact.token(value) for value in fact.values] or ["true", "false"]
        pools.setdefault(test.fact, []).extend(nearby or symbols)
    draw = random.Random(seed)
    subjects = [random_subject(draw, pools) for _ in range(300)]
    # Chance seldom meets a rule of many conditions, so each also gets a subject made to fire it.
    for each in rules:
        made = (passing(tests, pools) for tests in itertools.product(*each.when))
        subjects.append(random_subject(draw, pools) | next(s for s in made if truth(each, s)))
    return subjects


def passing(tests, pools):
    return {
        fact: token
        for fact in {test.fact for test in tests}
        for token in pools[fact]
        if all(holds(test, token) for test in tests if test.fact == fact)
    }


@pytest.mark.parametrize("stage", built_in_rules().stages)
def test_three_engines_fire_every_real_rule_alike_around_its_thresholds(stage):
    rules = built_in_rules().stages[stage]
    subjects = subjects_around_thresholds(rules, stage)
    fired = evaluator_matcher(rules)(subjects)
    assert set().union(*fired) == {each.id for each in rules}
    assert ClipsMatcher(rules)(subjects) == fired
    if default_engine().name == "durable-rules":
        assert durable_matcher(rules)(subjects) == fired


@pytest.mark.parametrize("stage", built_in_rules().stages)
def test_what_a_stage_remembers_is_what_it_would_match(stage):
    """Numbers fall to either side of where they round from one step to the next."""
    base, draw = built_in_rules(), random.Random(stage)
    rules, engine = base.stages[stage], evaluator_engine(base)

    def value(name, token):
        if (fact := base.facts[name]).type != "number":
            return next(each for each in fact.values or (True, False) if fact.token(each) == token)
        halfway = (fact.number_of(token) + fact.number_of(token + draw.choice((-1, 1)))) / 2
        return draw.choice([halfway, *(math.nextafter(halfway, end) for end in (-1e99, 1e99))])

    for tokens in subjects_around_thresholds(rules, stage)[-60:]:
        for _ in range(5):
            [after] = engine.run(stage, [Subject({n: value(n, t) for n, t in tokens.items()})])
            matched = [each for each in rules if truth(each, engine.tokens(stage, after.facts))]
            silenced = {other for each in matched for other in each.overrides}
            assert list(after.fired) == [each for each in matched if each.id not in silenced]


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf])
def test_a_remembered_outcome_does_not_let_a_non_finite_number_in(value):
    engine = evaluator_engine(built_in_rules())
    engine.run("verdict", [Subject({"pressure_ratio": ratio}) for ratio in (-1e300, 1.0, 1e300)])
    with pytest.raises(ValueError, match="is not a value"):
        engine.run("verdict", [Subject({"pressure_ratio": value})])


@needs_durable
@pytest.mark.parametrize("example", all_examples().values(), ids=list(all_examples()))
def test_engines_give_the_same_advice(example, monkeypatch):
    consult = getattr(expert, example.command)
    first = expert.render(consult(example.path), "json")
    monkeypatch.setattr(
        "expert.duty.from_case.default_engine", lambda: evaluator_engine(built_in_rules())
    )
    second = expert.render(consult(example.path), "json")
    assert '"engine": "durable-rules"' in first
    assert first.replace("durable-rules", "three-valued evaluator") == second


def test_the_evaluator_stands_in_where_durable_cannot_be_imported():
    program = (
        "import sys; sys.modules['durable'] = None; import expert;"
        f"advice = expert.select({duty()!r}); print(advice.engine, advice.recommendation.model)"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("three-valued evaluator FL II 100S\n", "")


@needs_durable
def test_durable_outlasts_its_state_limit_and_starts_no_thread():
    threads = set(threading.enumerate())
    match = durable_matcher([rule([("a", ">", 1)])])
    assert all(match([{"a": n % 3}]) == [{"r"} if n % 3 == 2 else set()] for n in range(1500))
    assert set(threading.enumerate()) <= threads


def test_threads_do_not_mix_their_advice():
    cases = [duty(duty__flow=f"{flow} gpm") for flow in (5, 20, 50, 150)] * 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(expert.select, cases)) == list(map(expert.select, cases))


@pytest.mark.parametrize("value", [float("nan"), float("inf"), "1", True])
def test_only_finite_numbers_enter_an_engine(value):
    with pytest.raises(ValueError, match="is not a value"):
        NUMBER.token(value)


def test_conclusions_combine_whatever_their_order():
    engine = evaluator_engine(built_in_rules())
    [needs] = engine.run("needs", [Subject({"viscosity": 5.0, "abrasive": True})])
    assert needs.number("preferred_speed") * 60 == pytest.approx(250)
    [judged] = engine.run("verdict", [Subject({"pressure_ratio": 1.2, "speed_high_ratio": 1.2})])
    assert (judged.facts["verdict"], judged.facts["concern"]) == ("rejected", 4)
