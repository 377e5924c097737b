package org.stmatch.maven.report.html;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.Text;

/** A small line chart from the origin. The lines stretch with the page, and the labels beside them do not. */
final class Plot {
    private static final int SIZE = 1000;

    private final Element frame;
    private final Element drawing;
    private final double right;
    private final double top;

    /**
     * Adds a chart to a page.
     *
     * @param description says what the chart shows, for a reader who cannot see it
     */
    Plot(Element parent, String title, String description, double right, double top) {
        this.right = right;
        this.top = top;
        Element figure = parent.appendElement("figure");
        Html.text(figure, "figcaption", "", title);
        frame = Html.add(figure, "div", "plot").attr("role", "img").attr("aria-label", Text.line(description));
        drawing = frame.appendElement("svg")
                .attr("viewBox", "0 0 " + SIZE + " " + SIZE)
                .attr("preserveAspectRatio", "none");
    }

    /** Rounds up to 1, 2, 4, 6, 8 or 10 times a power of ten, so that half of the result is round too. */
    static double roundedUp(double value) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
        return DoubleStream.of(1, 2, 4, 6, 8, 10)
                .map(factor -> factor * power)
                .filter(round -> round >= value)
                .findFirst()
                .orElse(value);
    }

    /** Labels both ends and the middle of each axis. */
    void label(DoubleFunction<String> across, DoubleFunction<String> up) {
        Element left = Html.add(frame, "span", "up");
        Element bottom = Html.add(frame, "span", "across");
        for (double share : List.of(0.0, 0.5, 1.0)) {
            Html.text(left, "i", "", up.apply(share * top));
            Html.text(bottom, "i", "", across.apply(share * right));
        }
    }

    /** Draws one level for each of so many equal stretches, from 0 to an end. */
    void steps(String style, double[] levels, double end) {
        StringBuilder path = new StringBuilder("M0," + y(levels[0]));
        for (int index = 0; index < levels.length; index++) {
            path.append('V').append(y(levels[index])).append('H').append(x(end * (index + 1) / levels.length));
        }
        Html.add(drawing, "path", style).attr("d", path.toString());
    }

    void curve(String style, DoubleUnaryOperator function, int points) {
        String path = IntStream.rangeClosed(0, points)
                .mapToDouble(point -> right * point / points)
                .mapToObj(at -> x(at) + "," + y(function.applyAsDouble(at)))
                .collect(Collectors.joining("L", "M", ""));
        Html.add(drawing, "path", style).attr("d", path);
    }

    /** Draws straight lines from the origin through some points. */
    void line(String style, List<Double> across, List<Double> up) {
        String path = IntStream.range(0, across.size())
                .mapToObj(point -> "L" + x(across.get(point)) + "," + y(up.get(point)))
                .collect(Collectors.joining("", "M0," + y(0), ""));
        Html.add(drawing, "path", style).attr("d", path);
    }

    /** Draws an upright stroke, which is a dot if its two ends are the same. */
    void mark(String style, double across, double low, double high) {
        Html.add(drawing, "path", style).attr("d", "M" + x(across) + "," + y(low) + "V" + y(high));
    }

    void band(double low, double high) {
        Html.add(drawing, "path", "band").attr("d", "M0," + y(low) + "H" + SIZE + "V" + y(high) + "H0Z");
    }

    private String x(double value) {
        return Figures.fixed(SIZE * value / right, 1);
    }

    private String y(double value) {
        return Figures.fixed(SIZE * (1 - Math.max(0, Math.min(1, value / top))), 1);
    }
}
