"""Scripts for ParaView's player of recorded GUI events."""
import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import paraview

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

MENU_BAR = "menubar"
MENU = f"{MENU_BAR}/menuMotWave"
APPLY = "propertiesDock/propertiesPanel/Accept"
PANEL = ("propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/"
         "ProxyPanel")
STEP = "currentTimeToolbar/AnimationTimeWidget/timestepValue"

# Then ParaView asks which of the two readers to use.
FLUENT_READS_MSH = tuple(map(int, paraview.__version__.split(".")[:2])) >= (5, 13)


class Script:
    def __init__(self, folder):
        self.folder = folder
        self.events = ElementTree.Element("pqevents")
        self.python(f"import sys; sys.dont_write_bytecode = True; sys.path.append({str(HERE)!r}); import gui_inside")

    def send(self, widget, command="activate", arguments=""):
        ElementTree.SubElement(self.events, "pqevent", object=f"pqClientMainWindow/{widget}", command=command,
                               arguments=str(arguments))

    def expect(self, widget, name, value):
        ElementTree.SubElement(self.events, "pqcheck", object=f"pqClientMainWindow/{widget}", property=name,
                               arguments=str(value))

    def await_value(self, widget, name, value):
        """For what follows the user's typing after a pause. Timers run between the pauses, however slow the machine."""
        for _ in range(3):
            ElementTree.SubElement(self.events, "pqevent", object="pqClientMainWindow", command="pause",
                                   arguments="200")
        self.expect(widget, name, value)

    def python(self, line):
        self.send("pythonShellDock/pythonShell/consoleWidget", "executeCommand", line)

    def note(self, name):
        """Has `play` return the state of the session at this point, under that name."""
        self.python(f"gui_inside.note({str(self.folder / name)!r})")

    def choose(self, *labels):
        self.send(MENU_BAR, arguments="menuMotWave")
        self.send("/".join([MENU, *labels[:-1]]), arguments=labels[-1])

    def open_sample(self, name):
        self.send(MENU_BAR, arguments="menu_File")
        self.send(f"{MENU_BAR}/menu_File", arguments="actionFileOpen")
        self.send("FileOpenDialog", "filesSelected", ROOT / "sample_data" / name)
        if str(name).endswith(".msh") and FLUENT_READS_MSH:
            self.send("pqSelectReaderDialog/listWidget", "setCurrent", "1.0")
            self.send("pqSelectReaderDialog/okButton")
        self.send(APPLY)

    def enter(self, name, value):
        self.send(f"{PANEL}/{name}", "set_string", value)

    def play(self):
        """Runs ParaView, which must complain of nothing, and returns the notes."""
        path = self.folder / "events.xml"
        ElementTree.ElementTree(self.events).write(path)
        result = subprocess.run([ROOT / "tests/support/headless.sh", "paraview", "--dr",
                                 f"--test-directory={self.folder}", f"--test-script={path}", "--exit"],
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, cwd=self.folder)
        assert result.returncode == 0, result.stdout
        for complaint in ("Traceback", "ERR|", "WARN|", "warning:", "critical:", "MotWave:"):
            assert complaint not in result.stdout, result.stdout
        return {note.stem: json.loads(note.read_text()) for note in self.folder.glob("*.json")}
