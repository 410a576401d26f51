from dataclasses import field, replace

from nomograms.records import record


@record
class Pipe:
    bore: float
    note: str = field(default="", compare=False)


@record(eq=False, kw_only=True)
class Pump:
    head: float


@record
class Hose(Pipe):
    pass


def test_records_are_equal_by_the_fields_that_are_compared():
    assert Pipe(4, "old") == Pipe(4, "new") != Pipe(6)
    assert len({Pipe(4, "old"), Pipe(4, "new"), Pipe(6)}) == 2
    assert Hose(4) != Pipe(4)


def test_a_record_without_equality_is_equal_only_to_itself():
    pump = Pump(head=30)
    assert pump in {pump} and pump != Pump(head=30)


def test_a_record_is_shown_and_changed_as_any_data_class():
    assert repr(replace(Pipe(4), note="lined")) == "Pipe(bore=4, note='lined')"
