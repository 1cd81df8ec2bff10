"""An operating point against EPANET's, on the seeded systems that check its accuracy."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import chdir
from functools import partial

import expert
from expert.consultations.system.consult import situation_at_its_flow
from expert.pumps.rotodynamic.operation import operation_of
from scripts.benchmark.measure import Measure, apart, medians_in_turn, ms, seconds
from scripts.compare_epanet import by_epanet
from scripts.random_stations import as_case, as_network, random_system


def against_epanet(quick: bool) -> Iterator[Measure]:
    from wntr.network import WaterNetworkModel
    from wntr.sim import EpanetSimulator

    systems = [*map(random_system, range(5 if quick else 100))]
    situations = [situation_at_its_flow(as_case(each), None) for each in systems]
    # wntr writes its files to the current folder, and warns of every pump that cannot deliver.
    with apart() as (folder, _), chdir(folder), warnings.catch_warnings(action="ignore"):
        files = [folder / f"{each.seed}.inp" for each in systems]
        for file, system in zip(files, systems, strict=True):
            file.write_text(as_network(system), "ascii")
        networks = [WaterNetworkModel(str(file)) for file in files]
        works: list[Callable[[], object]] = [
            lambda: [operation_of(each).balance for each in situations],
            lambda: [EpanetSimulator(each).run_sim() for each in networks],
            lambda: [by_epanet(each, folder) for each in systems],
            lambda: [expert.system(as_case(each)) for each in systems],
            lambda: [EpanetSimulator(WaterNetworkModel(str(each))).run_sim() for each in files],
        ]
        times = medians_in_turn([partial(seconds, work) for work in works], 1 if quick else 5)
    solved, simulated, by_toolkit, advised, read_and_simulated = (t / len(systems) for t in times)
    for name, theirs, ours, least in (
        ("wntr's simulator over our operating point", simulated, solved, 10),
        ("EPANET's bare toolkit over the same", by_toolkit, solved, None),
        ("wntr from its file over all of our advice", read_and_simulated, advised, None),
    ):
        yield Measure(name, theirs / ours, "x", f"{ms(theirs)} against {ms(ours)}", least=least)
