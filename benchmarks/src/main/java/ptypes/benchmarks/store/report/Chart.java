package ptypes.benchmarks.store.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Paint;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.labels.ItemLabelAnchor;
import org.jfree.chart.labels.ItemLabelPosition;
import org.jfree.chart.labels.StandardCategoryItemLabelGenerator;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.category.DefaultCategoryDataset;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.plan.Row;

/** Draws a panel of bars for each row that compares contenders, the best first, as SVG. */
public final class Chart {
  private static final int COLUMNS = 3;
  private static final int PANEL_WIDTH = 360;
  private static final int PANEL_HEIGHT = 215;
  private static final int CAPTION_HEIGHT = 34;
  private static final double BAR_SHARE = 0.085;
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  private static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  private static final Color OURS = new Color(0x0B6BCB);
  private static final Color PEER = new Color(0x8C96A0);
  private static final Color LIMIT = new Color(0xD5DADF);

  private Chart() {}

  /** Writes the chart, and returns false instead if no row has a peer to compare with. */
  public static boolean write(List<Row> rows, Results results, String caption, Path file)
      throws IOException, ParserConfigurationException {
    List<Row> compared = rows.stream().filter(row -> compares(results.measured(row))).toList();
    if (compared.isEmpty()) {
      return false;
    }
    int width = COLUMNS * PANEL_WIDTH;
    int height = CAPTION_HEIGHT + Math.ceilDiv(compared.size(), COLUMNS) * PANEL_HEIGHT;
    Document document = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
    SVGGraphics2D svg = new SVGGraphics2D(document);
    svg.setSVGCanvasSize(new Dimension(width, height));
    svg.setColor(Color.WHITE);
    svg.fillRect(0, 0, width, height);
    svg.setColor(Color.DARK_GRAY);
    svg.setFont(LABEL);
    svg.drawString("Shorter is better. " + caption, 12, 20);
    for (int i = 0; i < compared.size(); i++) {
      int x = i % COLUMNS * PANEL_WIDTH;
      int y = CAPTION_HEIGHT + i / COLUMNS * PANEL_HEIGHT;
      panel(compared.get(i), results).draw(svg, new Rectangle(x, y, PANEL_WIDTH, PANEL_HEIGHT));
    }
    Element root = svg.getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    try (Writer out = Files.newBufferedWriter(file)) {
      svg.stream(root, out, /* useCss= */ true, /* escaped= */ true);
    }
    return true;
  }

  private static boolean compares(List<Contender> contenders) {
    return contenders.size() > 1 && !contenders.stream().allMatch(Contender::isOurs);
  }

  private static JFreeChart panel(Row row, Results results) {
    List<Contender> ranked =
        results.measured(row).stream()
            .sorted(Comparator.comparingDouble(contender -> results.figure(row.of(contender))))
            .toList();
    DefaultCategoryDataset bars = new DefaultCategoryDataset();
    for (Contender contender : ranked) {
      bars.addValue(results.figure(row.of(contender)), row.id(), contender.title());
    }
    String title = row.title() + " (" + row.unit().symbol() + ")";
    JFreeChart chart = ChartFactory.createBarChart(title, null, null, bars);
    chart.removeLegend();
    chart.getTitle().setFont(TITLE);
    CategoryPlot plot = chart.getCategoryPlot();
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRenderer(new Bars(ranked));
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.getDomainAxis().setTickLabelFont(LABEL);
    plot.getDomainAxis().setMaximumCategoryLabelWidthRatio(0.7f);
    // Room for a viewer whose font is wider than the one that the labels were measured in.
    plot.getDomainAxis().setCategoryLabelPositionOffset(16);
    plot.getDomainAxis().setTickMarksVisible(false);
    plot.getRangeAxis().setVisible(false);
    plot.getRangeAxis().setUpperMargin(0.25);
    return chart;
  }

  /** Flat bars, coloured by whose they are, each with its figure. */
  @SuppressWarnings("serial") // JFreeChart's classes are serializable, and these never are written.
  private static final class Bars extends BarRenderer {
    private final List<Contender> ranked;

    Bars(List<Contender> ranked) {
      this.ranked = ranked;
      setBarPainter(new StandardBarPainter());
      setShadowVisible(false);
      setMaximumBarWidth(BAR_SHARE);
      setDefaultItemLabelsVisible(true);
      setDefaultItemLabelFont(LABEL);
      setDefaultPositiveItemLabelPosition(
          new ItemLabelPosition(ItemLabelAnchor.OUTSIDE3, TextAnchor.CENTER_LEFT));
      setDefaultItemLabelGenerator(
          new StandardCategoryItemLabelGenerator() {
            @Override
            public String generateLabel(CategoryDataset bars, int series, int column) {
              return Results.format(bars.getValue(series, column).doubleValue());
            }
          });
    }

    @Override
    public Paint getItemPaint(int series, int column) {
      Contender contender = ranked.get(column);
      return contender.isOurs() ? OURS : contender.isLimit() ? LIMIT : PEER;
    }
  }
}
