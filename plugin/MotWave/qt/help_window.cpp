#include "help_window.hpp"

#include <pqHelpReaction.h>
#include <pqPropertiesPanel.h>

#include <QFile>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>

namespace motwave {
namespace {

/* A heading as a link gives it. */
QString anchor_of(const QString &heading) {
    return heading.toLower().replace(' ', '-').remove(QRegularExpression("[^\\w-]"));
}

void open_page(QTextBrowser *browser, const QUrl &link) {
    QFile page(":/MotWave/docs/" + (link.path().isEmpty() ? browser->property("page").toString() : link.path()));
    if (!page.open(QIODevice::ReadOnly)) {
        return;
    }
    static const QRegularExpression pictures_and_comments(R"(!\[[^\]]*\]\([^)]*\)|<!--.*?-->)");
    static const QRegularExpression links_out_of_the_manual(R"(\[([^\]]*)\]\(\.\./[^)]*\))");
    browser->setProperty("page", page.fileName().section('/', -1));
    browser->setMarkdown(
        QString::fromUtf8(page.readAll()).remove(pictures_and_comments).replace(links_out_of_the_manual, "\\1"));
    QTextBlock block = browser->document()->begin();
    while (block.isValid() &&
           (block.blockFormat().headingLevel() == 0 || anchor_of(block.text()) != anchor_of(link.fragment()))) {
        block = block.next();
    }
    block = block.isValid() ? block : browser->document()->begin();
    browser->setProperty("heading", block.text());
    browser->moveCursor(QTextCursor::End); // So that the heading comes to rest at the top.
    browser->setTextCursor(QTextCursor(block));
}

} // namespace

void show_help(QWidget *window, const QString &heading) {
    auto *browser = window->findChild<QTextBrowser *>("MotWaveHelp");
    if (browser == nullptr) {
        browser = new QTextBrowser(window);
        browser->setObjectName("MotWaveHelp");
        browser->setWindowFlag(Qt::Window);
        browser->setWindowTitle("MotWave Manual");
        browser->setOpenLinks(false);
        browser->resize(1000, 750);
        QObject::connect(browser, &QTextBrowser::anchorClicked, [=](const QUrl &link) { open_page(browser, link); });
    }
    browser->show();
    browser->raise();
    open_page(browser, QUrl("paraview.md#" + heading));
}

void serve_help_buttons(QWidget *window) {
    for (pqPropertiesPanel *panel : window->findChildren<pqPropertiesPanel *>()) {
        QObject::disconnect(panel, &pqPropertiesPanel::helpRequested, nullptr, nullptr);
        QObject::connect(panel, &pqPropertiesPanel::helpRequested, [=](const QString &group, const QString &name) {
            if (name.startsWith("MotWave")) {
                show_help(window, name);
            } else {
                pqHelpReaction::showProxyHelp(group, name);
            }
        });
    }
}

} // namespace motwave
