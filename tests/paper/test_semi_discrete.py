import numpy as np
import pytest

from peakons.paper.semi_discrete import Lattice, Motion, OneWave, Ring, mesh, mesh_rate

LATTICE = Lattice(a=0.04, b=10)
CUSPON = OneWave(LATTICE, q=10.98)


@pytest.mark.parametrize("wave", [OneWave(LATTICE, q=7), CUSPON], ids=["soliton", "cuspon"])
def test_the_closed_form_solves_their_equations(wave):
    nodes = np.arange(-6, 7)

    def d(t):
        return mesh(np.diff(wave.positions(nodes, t)))

    t = 0.2
    w = wave.heights(nodes, t)
    imbalances = [LATTICE.imbalance(d(t)[k : k + 2], w[k : k + 3]) for k in range(len(w) - 2)]
    assert imbalances == pytest.approx(np.zeros(len(imbalances)), abs=1e-9)
    moment = 1e-5
    rate = (d(t + moment) - d(t - moment)) / (2 * moment)
    assert rate == pytest.approx(mesh_rate(d(t), w[:-1], w[1:]), abs=1e-8)


def test_each_train_of_the_cuspon_starts_with_one_antipeakon():
    ring = Ring.round_the_tip(CUSPON, 100)
    assert list(ring.nodes[ring.P < 0]) == [0, 1]


def test_the_trains_collide_in_turn_as_the_tip_passes_the_nodes():
    motion = Motion.of_two_trains(Ring.round_the_tip(CUSPON, 100), [4], tol=1e-12)
    a, b, q = LATTICE.a, LATTICE.b, CUSPON.q
    time_for_a_node = np.log((1 + a * q) / (1 - a * q)) * (q**2 - b**2) / (2 * q)
    of_the_even, of_the_odd = motion.collision_times
    assert of_the_odd == pytest.approx(time_for_a_node * np.array([0.5, 2.5, 4.5]))
    assert of_the_even == pytest.approx(time_for_a_node * np.array([1.5, 3.5]))


def test_a_circle_with_an_odd_number_of_nodes_is_refused():
    with pytest.raises(ValueError, match="even number of nodes, not 99"):
        Ring.round_the_tip(CUSPON, 99)
