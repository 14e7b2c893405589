from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import Barrier

from odefactor.algebra import QX
from odefactor.algebra.sharing import cached, shared


@dataclass(frozen=True)
class Lazy:
    compute: object

    @cached
    def value(self):
        """Made when first asked for."""
        return self.compute()


def test_a_frozen_dataclass_computes_once():
    first, second = Lazy(list), Lazy(list)
    assert first.value is first.value
    assert first.value is not second.value
    assert Lazy.value.__doc__ == "Made when first asked for."


def test_no_thread_waits_for_another_and_all_get_one_value():
    both_inside = Barrier(2, timeout=60)
    lazy = Lazy(lambda: [both_inside.wait()])
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(lambda _: lazy.value, range(2))
    assert first is second


def test_a_shared_result_belongs_to_its_arguments():
    pair = shared(lambda f, g: [f, g])
    f, g, h = QX.x + 1, QX.x + 2, QX.x + 3
    assert pair(f, g) is pair(f, g)
    assert pair(f, h) == [f, h]
