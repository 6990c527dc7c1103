#include "pqMotWaveStarter.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqFileDialog.h>
#include <pqMultiViewWidget.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqUndoStack.h>
#include <vtkSMProperty.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QApplication>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QStatusBar>
#include <QTimer>

#include "cancel_button.hpp"
#include "help_window.hpp"
#include "python_call.hpp"
#include "scene_keeper.hpp"

using namespace motwave;

namespace {

QJsonArray read_entries() {
    QFile file(":/MotWave/menu.json");
    file.open(QIODevice::ReadOnly);
    return QJsonDocument::fromJson(file.readAll()).array();
}

QMenu *add_submenu(QMenu *menu, const QString &title) {
    QMenu *submenu = menu->addMenu(title);
    submenu->setObjectName(title);
    submenu->setToolTipsVisible(true);
    return submenu;
}

QMenu *menu_for(const QJsonObject &entry, QMenu *top) {
    const QString title = entry["submenu"].toString();
    if (title.isEmpty()) {
        return top;
    }
    auto *submenu = top->findChild<QMenu *>(title);
    return submenu != nullptr ? submenu : add_submenu(top, title);
}

void complain(const QString &title, const std::string &text, QMainWindow *window) {
    auto *box = new QMessageBox(QMessageBox::Warning, title, QString::fromStdString(text), QMessageBox::Ok, window);
    box->setObjectName("MotWaveMessage");
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

/* The folders that an entry's function takes, or nothing if the user backs out. */
std::optional<std::vector<std::string>> ask_for_folders(const QJsonObject &entry, QMainWindow *window) {
    std::vector<std::string> folders;
    for (const auto &value : entry["folders"].toArray()) {
        const QJsonObject folder = value.toObject();
        pqFileDialog dialog(nullptr, window, folder["prompt"].toString());
        dialog.setObjectName("MotWaveFolder");
        dialog.setFileMode(folder["is_new"].toBool() ? pqFileDialog::AnyFile : pqFileDialog::Directory);
        if (dialog.exec() != QDialog::Accepted) {
            return std::nullopt;
        }
        folders.push_back(dialog.getSelectedFiles().value(0).toStdString());
    }
    return folders;
}

void run(const QJsonObject &entry, QMainWindow *window, CancelButton *cancel) {
    const auto folders = ask_for_folders(entry, window);
    if (!folders) {
        return;
    }
    QList<QPointer<pqMultiViewWidget>> earlier_tabs;
    for (pqMultiViewWidget *tab : window->findChildren<pqMultiViewWidget *>()) {
        earlier_tabs.append(tab);
    }
    std::optional<std::string> failure;
    QApplication::setOverrideCursor(Qt::BusyCursor);
    const bool finished =
        cancel->run_as_one_job([&] { failure = call_python(entry["call"].toString().toStdString(), *folders); });
    QApplication::restoreOverrideCursor();

    // A scene has many small views, and their title bars would take a fifth of its height.
    for (pqMultiViewWidget *tab : window->findChildren<pqMultiViewWidget *>()) {
        if (!earlier_tabs.contains(tab)) {
            tab->hideDecorations();
        }
    }
    pqApplicationCore::instance()->render();

    if (failure && finished) {
        complain(entry["label"].toString(), *failure, window);
    } else if (!failure && !folders->empty()) {
        window->statusBar()->showMessage("Wrote " + QString::fromStdString(folders->back()));
    }
}

bool accepts(const QString &filter, pqOutputPort *port) {
    vtkSMProxy *prototype = port->getServer()->proxyManager()->GetPrototypeProxy("filters", qPrintable(filter));
    vtkSMProperty *input = prototype->GetProperty("Input");
    vtkSMUncheckedPropertyHelper(input).Set(port->getSourceProxy(), port->getPortNumber());
    const bool accepted = input->IsInDomains() != 0;
    input->ClearUncheckedElements();
    return accepted;
}

/* A filter that takes several inputs gets all that are selected. One that takes points gets another selected source. */
void add_filter(const QJsonObject &entry) {
    pqOutputPort *active = pqActiveObjects::instance().activePort();
    QMap<QString, QList<pqOutputPort *>> named = {{"Input", {active}}};
    QList<pqOutputPort *> &inputs = named["Input"];
    for (pqServerManagerModelItem *item : pqActiveObjects::instance().selection()) {
        auto *source = qobject_cast<pqPipelineSource *>(item);
        auto *port = source != nullptr ? source->getOutputPort(0) : qobject_cast<pqOutputPort *>(item);
        if (entry["many_inputs"].toBool() && port != nullptr && !inputs.contains(port) &&
            accepts(entry["filter"].toString(), port)) {
            inputs.append(port);
        } else if (entry["takes_points"].toBool() && port != nullptr && port->getSource() != active->getSource()) {
            named["Points"] = {port};
        }
    }
    BEGIN_UNDO_SET("Create " + entry["filter"].toString());
    pqApplicationCore::instance()->getObjectBuilder()->createFilter("filters", entry["filter"].toString(), named,
                                                                    active->getServer());
    END_UNDO_SET();
}

bool is_available(const QJsonObject &entry) {
    if (!entry["needs_source"].toBool()) {
        return pqActiveObjects::instance().activeServer() != nullptr;
    }
    pqOutputPort *port = pqActiveObjects::instance().activePort();
    if (port == nullptr || port->getSource()->modifiedState() == pqProxy::UNINITIALIZED) {
        return false;
    }
    return !entry.contains("filter") || accepts(entry["filter"].toString(), port);
}

void add_entry(const QJsonObject &entry, QMenu *top, QMainWindow *window, CancelButton *cancel) {
    if (entry.contains("section")) {
        top->addSection(entry["section"].toString());
    }
    QAction *action = menu_for(entry, top)->addAction(entry["label"].toString());
    action->setObjectName(entry["label"].toString());
    action->setToolTip(entry["tooltip"].toString());
    action->setStatusTip(action->toolTip());
    QObject::connect(top, &QMenu::aboutToShow, action, [=] { action->setEnabled(is_available(entry)); });
    QObject::connect(action, &QAction::triggered, window, [=] {
        if (entry.contains("filter")) {
            add_filter(entry);
        } else {
            run(entry, window, cancel);
        }
    });
}

void add_menu(QMainWindow *window, CancelButton *cancel) {
    auto *menu = new QMenu("Mot&Wave", window->menuBar());
    menu->setObjectName("menuMotWave");
    menu->setToolTipsVisible(true);
    for (const auto &entry : read_entries()) {
        add_entry(entry.toObject(), menu, window, cancel);
    }
    menu->addSeparator();
    QAction *manual = menu->addAction("Manual");
    manual->setObjectName("Manual");
    QObject::connect(manual, &QAction::triggered, window, [=] { show_help(window, ""); });
    const auto *help = window->menuBar()->findChild<QMenu *>("menu_Help");
    window->menuBar()->insertMenu(help != nullptr ? help->menuAction() : nullptr, menu);
}

} // namespace

/* A plugin on PV_PLUGIN_PATH is loaded before the main window is built, so this waits for the event loop. */
void pqMotWaveStarter::startup() {
    auto *timer = new QTimer(QCoreApplication::instance());
    QObject::connect(timer, &QTimer::timeout, [] {
        if (auto *window = qobject_cast<QMainWindow *>(pqCoreUtilities::mainWidget())) {
            serve_help_buttons(window);
            keep_scenes(window);
            add_menu(window, new CancelButton(window));
        }
    }); // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): the window owns the button.
    timer->setSingleShot(true);
    timer->start();
}
