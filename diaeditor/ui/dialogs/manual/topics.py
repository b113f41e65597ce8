"""The places in the manual that the window leads to."""

from enum import Enum


class Topic(Enum):
    """An English page, without its ending, and one of its headings or none.

    Twins have the same headings in the same order, so the Korean place follows by position.
    """

    CONTENTS = "README"
    TUTORIAL = "tutorial"

    ENTERING_THE_LINE = "guide/draw", "Enter the line"
    DRAWING_TRAINS = "guide/draw", "Draw the trains"
    OPENING = "guide/open"
    CONFLICTS = "guide/conflicts"
    RESOLVING = "guide/conflicts", "Clear them all at once"
    GENERATING = "guide/generate"
    NET_DIAGRAM = "guide/generate", "A net diagram, for single track"
    PARALLEL_DIAGRAM = "guide/generate", "A parallel diagram, with all trains at one speed"
    STANDARD_PATTERN = "guide/generate", "A standard pattern, with overtakes"
    ONE_MORE_TRAIN = "guide/one-more-train"
    FILLING = "guide/one-more-train", "Add as many as fit"
    QUOTING_CAPACITY = "guide/quote-capacity"
    QUOTING_A_PEAK = "guide/quote-capacity", "Quote a peak"
    IMPROVEMENTS = "guide/improvements"
    RUNNING_TIMES = "guide/running-times"
    BLOCK_DESIGN = "guide/running-times", "Blocks"
    DELAYS = "guide/delay"
    LATE_TRAIN = "guide/delay", "A late train"
    RESTRICTIONS = "guide/delay", "A blocked section or a slow order"
    PRINTING = "guide/print"

    MEETS = "ideas/overtakes-and-crossings"
    COMPRESSION = "ideas/compression"

    SEARCH = "reference/window", "Search and help"
    MOVING_ABOUT = "reference/diagram", "Moving about"
    COMPARING = "reference/diagram", "Comparing two timetables"
    MAP = "reference/diagram", "The map"
    EDITING = "reference/editing"
    CHANGING_TRAINS = "reference/editing", "Drawing and changing trains"
    MIRROR = "reference/editing", "Mirror"
    STANDARD_TIMES = "reference/tables", "Standard times"
    TIMETABLE = "reference/tables", "The timetable"
    STATION_VIEW = "reference/tables", "The station view"
    CORRIDORS = "reference/corridors"
    TURNAROUNDS = "reference/linked-trains", "Turnarounds"
    SHEETS = "reference/sheets"
    SHEET_SETTINGS = "reference/sheets", "Settings"
    PRESETS = "reference/sheets", "Presets"

    RULES = "reference/rules"
    AUTOMATIC_BLOCK = "reference/rules", "Automatic block"
    CAB_AND_MOVING_BLOCK = "reference/rules", "Cab signalling and moving block"
    OTHER_BLOCK_SYSTEMS = "reference/rules", "Other systems"
    SINGLE_TRACK = "reference/rules", "Single track"
    STATION_TRACKS = "reference/rules", "Stations"
    CROSSING_MOVES = "reference/rules", "Crossing moves"
    MAINTENANCE = "reference/rules", "Maintenance"
    RUNNING_TIME_RULE = "reference/rules", "Running time"
    CONNECTIONS = "reference/rules", "Connections"
    TURNAROUND_RULE = "reference/rules", "Turnarounds"
    VERDICT = "reference/rules", "The verdict"
    UNCERTAIN_CONFLICTS = "reference/rules", "Uncertain conflicts"
    ASSUMPTIONS = "reference/assumptions"
    PATTERNS = "reference/generators", "Patterns in the document"
    CAPACITY = "reference/capacity"
    STRETCHES = "reference/capacity", "Stretches"
    SPARE_PATHS = "reference/spare-paths"
    STUDY = "reference/study"
    WORKSHEET = "reference/study", "Inputs of the formulas"
    CALCULATORS = "reference/study", "Calculators"
    ELASTICITY = "reference/elasticity"
    RUNNING_DATA = "reference/running", "The data"
    RESCHEDULING = "reference/rescheduling"
    WAITING_FOR_CONNECTIONS = "reference/rescheduling", "Connections"

    ROUTING = "reference/railway", "Routing"
    IMPORT_PREVIEW = "reference/importing"
    PROFILES = "reference/importing", "Profiles"

    def __init__(self, page: str, heading: str = "") -> None:
        self.page, self.heading = page, heading
