/* Blocks the user's input while the pipeline is busy, except for a request to cancel. */
#ifndef MOTWAVE_INPUT_GUARD_HPP
#define MOTWAVE_INPUT_GUARD_HPP

#include <QList>
#include <QPointer>
#include <QWidget>

namespace motwave {

/** While it lives, all input is dropped, and views are not drawn, since drawing one updates its pipeline. */
class InputGuard : public QObject {
public:
    /** Sets `stop` on a click on `button`, on Escape, and on an attempt to close the window. */
    InputGuard(const QWidget *button, bool *stop);
    ~InputGuard() override;

protected:
    bool eventFilter(QObject *receiver, QEvent *event) override;

private:
    bool asks_to_stop(const QEvent *event) const;

    const QWidget *button_;
    bool *stop_;
    QList<QPointer<QWidget>> undrawn_views_;
};

} // namespace motwave

#endif
