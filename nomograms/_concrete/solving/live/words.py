"""The page's own words. A script fills each {0}, {1} and so on."""

from typing import Any

from nomograms._engine.chart.language import Language


def fixed_words(say: Language) -> dict[str, str]:
    """Those of problem.html."""
    return {
        "noscript": say("This page needs JavaScript, in a browser of 2024 or later."),
        "example": say("Example"),
        "clear": say("Clear"),
        "more": say("More inputs"),
        "results": say("Results"),
        "help": say("Help and limits"),
        "typing": say(
            "A bare number is in the unit at the right of its box. You may type another unit, as "
            "in 300mm or 65kNm, and steel as bars, as in 4x20mm or 2T20+2T16. Grey values apply "
            "unless you give others."
        ),
        "plates": say(
            "On a plate, blue values are given and red ones are read. Tap + or spread two fingers "
            "to see the ticks."
        ),
        "address": say(
            "The address holds your values. To share a member, send this file and the end of the "
            "address, from the #."
        ),
        "readings": say(
            "The results come from the printed procedure, as with a perfect ruler. A result that "
            "is within its error of a limit is too close to call."
        ),
        "historical": say("A historical method, for teaching and estimates."),
    }


def script_words(say: Language) -> dict[str, Any]:
    return {"headlines": _headlines(say), **_of_answer(say), **_of_steps(say)}


def _headlines(say: Language) -> dict[str, str]:
    return {
        "waiting": say("Type the member"),
        "refused": say("No answer"),
        "overstress": say("OVERSTRESSED"),
        "fails": say("WILL NOT DO"),
        "doubt": say("Check the values"),
        "off": say("Beyond the plates"),
        "verdict": say("Not a pass"),
        "cautioned": say("Designed, with a caution"),
        "close": say("Too close to call"),
        "untold": say("Not fully checked"),
        "unchecked": say("Solved, not checked"),
        "designed": say("Designed"),
        "solved": say("Solved"),
        "ok": say("OK"),
    }


def _of_answer(say: Language) -> dict[str, str]:
    return {
        "optional": say("optional"),
        "and": say(" and "),
        "give": say("Give {0}."),
        "noInput": say("The address gives {0}, which is no input here."),
        "more": say("and {0} more below"),
        "governs": say("{0} governs, at {1} of {2}."),
        "times": say("{0} is {1} times {2}."),
        "evenSo": say("Even with {0} times the steel, {1}."),
        "atLimit": say("{0} is within its error of {1}."),
        "roundUp": say("{0} reads over {1}. Take more steel, and check that section."),
        "closePreface": say("Within the reading error of this: “{0}”"),
        "untoldPreface": say("Not checked here: “{0}”"),
        "forVerdict": say("For a verdict, give {0}."),
        "noLimit": say("The results break none of the method's limits."),
        "exactly": say("The exact answer comes from {0}"),
        "spaced": say("{0} at {1}"),
        "inTurn": say("{0} and {2} in turn at {1}"),
        "stirrups": say("{0} at {1}, {2} legs"),
        "twoRows": say(", in two rows"),
        "ofGiven": say(", for the bars given"),
        "or": say("or {0}"),
        "noBars": say("no bars fit"),
        "noSteel": say("The concrete carries the shear alone."),
        "lighter": say("with no top bars: less steel than this pair"),
        "unmeasured": say("error not measured"),
        "byRule": say("by rule"),
        "asGiven": say("as given"),
        "ordinary": say("± holds 99 in 100 answers by hand, for members of ordinary size."),
        "worst": say("± holds 99 in 100 answers by hand, for the worst family measured."),
        "effect": say("The design's governing stress is within {0}\u00a0%."),
    }


def _of_steps(say: Language) -> dict[str, str]:
    return {
        "noRoute": say("No procedure covers these inputs."),
        "endsAt": say(
            "The section is too small for this procedure, which ends at {0}\u00a0% of these loads. "
            "Enlarge it."
        ),
        "offScales": say("{0}: {1} is off the scales."),
        "noAnswer": say("{0}: {1} has no answer."),
        "platesTake": say("The plates take {0} = {1}."),
        "misses": say("A line misses its scale."),
        "missesOr": say("A line misses its scale, or this does not hold: {0}."),
        "unsettled": say("The trials do not settle."),
        "also": say("Also"),
        "lastTrial": say("Trial {}, the last:").format("{0}"),
        "byPlate": say("{0}: {1} → {2}"),
        "byTable": say("Table: {0} → {1}"),
        "byProcedure": say("By “{0}”: {1}"),
        "otherN": say(
            "The plates are drawn for n = {0}, and only n·As matters. So on them, steel is "
            "multiplied by {1}/{0} and its stress by {0}/{1}, and what is read is turned back. "
            "This is exact."
        ),
        "otherLoads": say(
            "These loads are off the plates, so the steps are for {0} times them. Stresses are in "
            "proportion to the loads, and the results are scaled back."
        ),
        "larger": say("Enlarge"),
        "smaller": say("Reduce"),
    }
