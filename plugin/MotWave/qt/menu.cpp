#include "menu.hpp"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>

#include <QApplication>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>

#include "cancel_button.hpp"
#include "python_call.hpp"

namespace motwave {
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

void run(const QJsonObject &entry, QMainWindow *window, CancelButton *cancel) {
    std::optional<std::string> failure;
    QApplication::setOverrideCursor(Qt::BusyCursor);
    const bool finished =
        cancel->run_as_one_job([&] { failure = call_python(entry["call"].toString().toStdString()); });
    QApplication::restoreOverrideCursor();
    pqApplicationCore::instance()->render();

    if (failure && finished) {
        auto *box = new QMessageBox(QMessageBox::Warning, entry["label"].toString(), QString::fromStdString(*failure),
                                    QMessageBox::Ok, window);
        box->setObjectName("MotWaveMessage");
        box->setTextFormat(Qt::PlainText);
        box->setAttribute(Qt::WA_DeleteOnClose);
        box->open();
    }
}

void add_entry(const QJsonObject &entry, QMenu *top, QMainWindow *window, CancelButton *cancel) {
    QAction *action = menu_for(entry, top)->addAction(entry["label"].toString());
    action->setObjectName(entry["call"].toString());
    action->setToolTip(entry["tooltip"].toString());
    action->setStatusTip(action->toolTip());
    QObject::connect(action, &QAction::triggered, window, [=] { run(entry, window, cancel); });

    pqActiveObjects *active = &pqActiveObjects::instance();
    const auto enable = [=] {
        action->setEnabled(entry["needs_source"].toBool() ? active->activeSource() != nullptr
                                                          : active->activeServer() != nullptr);
    };
    QObject::connect(active, &pqActiveObjects::sourceChanged, action, enable);
    QObject::connect(active, &pqActiveObjects::serverChanged, action, enable);
    enable();
}

} // namespace

void add_menu(QMainWindow *window, CancelButton *cancel) {
    auto *menu = new QMenu("Mot&Wave", window->menuBar());
    menu->setObjectName("menuMotWave");
    menu->setToolTipsVisible(true);
    for (const auto &entry : read_entries()) {
        add_entry(entry.toObject(), menu, window, cancel);
    }
    const auto *help = window->menuBar()->findChild<QMenu *>("menu_Help");
    window->menuBar()->insertMenu(help != nullptr ? help->menuAction() : nullptr, menu);
}

} // namespace motwave
