/* Sets up the plugin's part of the main window. Only the GUI creates it. */
#ifndef pqMotWaveStarter_h
#define pqMotWaveStarter_h

class pqMotWaveStarter {
public:
    void startup();
    void shutdown() {}
};

#endif
