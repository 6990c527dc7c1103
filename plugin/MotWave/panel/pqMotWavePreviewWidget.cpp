#include "pqMotWavePreviewWidget.h"

#include <pqCoreUtilities.h>

#include <QPainter>

#include <algorithm>

#include "vtkSMMotWaveProxy.h"

namespace {

constexpr int lines_high = 7, gap = 6;
const QColor curve_colour(0, 114, 178), band_colour(0, 158, 115, 60);

vtkSMMotWaveProxy *run_of(const pqPropertyWidget *widget) {
    return vtkSMMotWaveProxy::SafeDownCast(widget->proxy());
}

QString number(double value) {
    return QString::number(QString::number(value, 'g', 3).toDouble());
}

/* Spreads `values` over the width of `frame`, and keeps zero in sight. */
void draw_curve(QPainter &painter, const QRectF &frame, const std::vector<double> &values) {
    const double low = std::min(0.0, *std::min_element(values.begin(), values.end()));
    const double high = std::max(0.0, *std::max_element(values.begin(), values.end()));
    const QRectF inside = frame.adjusted(0, 3, 0, -3);
    QPolygonF curve;
    for (const double value : values) {
        curve << QPointF(inside.left() + inside.width() * curve.size() / static_cast<double>(values.size() - 1),
                         inside.bottom() - (high > low ? inside.height() * (value - low) / (high - low) : 0));
    }
    painter.setPen(QPen(curve_colour, 1.5));
    painter.drawPolyline(curve);
}

} // namespace

pqMotWavePreviewWidget::pqMotWavePreviewWidget(vtkSMProxy *run, vtkSMProperty *, QWidget *parent)
    : pqPropertyWidget(run, parent) {
    setShowLabel(false);
    setFixedHeight(lines_high * fontMetrics().lineSpacing());
    pqCoreUtilities::connect(run, vtkSMMotWaveProxy::PicksEvent, this, SLOT(redraw()));
    connect(this, &pqPropertyWidget::viewChanged, this, &pqMotWavePreviewWidget::redraw);
}

QString pqMotWavePreviewWidget::captions() const {
    const auto picked = [&](const char *name) { return run_of(this)->PickedNumbers(name).at(0); };
    if (run_of(this)->Picked("signal").empty()) {
        return {};
    }
    return QString("Waveform, 0 to %1 ns;Mesh resolves %3 of %2 MHz")
        .arg(number(1e9 * picked("duration")), number(1e-6 * picked("spectrum-end")),
             number(1e-6 * picked("resolved")));
}

QString pqMotWavePreviewWidget::marks() const {
    return Marks.labels().join(";");
}

void pqMotWavePreviewWidget::select() {
    pqPropertyWidget::select();
    redraw();
}

void pqMotWavePreviewWidget::deselect() {
    pqPropertyWidget::deselect();
    redraw();
}

void pqMotWavePreviewWidget::redraw() {
    Marks.show(run_of(this), isSelected() ? view() : nullptr);
    update();
}

void pqMotWavePreviewWidget::paintEvent(QPaintEvent *) {
    QPainter painter(this);
    const QStringList texts = captions().split(';');
    if (texts.size() < 2) {
        painter.drawText(rect(), Qt::AlignCenter, "No waveform to show");
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    const vtkSMMotWaveProxy *run = run_of(this);
    const double side = (width() - gap) / 2.0, caption_height = 2 * fontMetrics().lineSpacing() + gap;
    for (const int index : {0, 1}) {
        const QRectF frame(index * (side + gap), 0, side, height() - caption_height);
        painter.fillRect(frame, palette().base());
        if (index == 1) {
            const double share = run->PickedNumbers("resolved").at(0) / run->PickedNumbers("spectrum-end").at(0);
            painter.fillRect(frame.adjusted(0, 0, -side * std::max(1 - share, 0.0), 0), band_colour);
        }
        draw_curve(painter, frame, run->PickedNumbers(index == 0 ? "signal" : "spectrum"));
        painter.setPen(palette().color(QPalette::WindowText));
        painter.drawText(QRectF(frame.left(), frame.bottom(), side, caption_height),
                         Qt::AlignHCenter | Qt::TextWordWrap, texts[index]);
    }
}
