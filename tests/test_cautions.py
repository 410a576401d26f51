from nomograms.cautions import caution, gathering, remembered


def test_a_remembered_result_gives_its_cautions_each_time():
    calls = []

    @remembered
    def doubled(number):
        calls.append(number)
        caution(f"{number} is doubtful")
        return 2 * number

    for _ in range(2):
        with gathering() as cautions:
            assert doubled(4) == 8
        assert cautions == ["4 is doubtful"]
    assert calls == [4]
