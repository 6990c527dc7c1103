/* Adds the Cancel button and the MotWave menu to the main window. Each entry of menu.json adds a
 * filter or calls a Python function. Only the GUI creates it. */
#ifndef pqMotWaveStarter_h
#define pqMotWaveStarter_h

class pqMotWaveStarter {
public:
    void startup();
    void shutdown() {}
};

#endif
