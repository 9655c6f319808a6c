package org.refmeter.bench.zcl;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.zse.zcl.ClusterId;

/** Words for the clusters, the statuses, and the attributes that a GB meter's HAN uses. */
public final class ZclNames {
  private static final Map<Integer, String> CLUSTERS =
      table(
          """
          0000 Basic; 000A Time; 0019 OTA upgrade; 0025 Keep-alive; 0700 Price; 0701 Load control; 0702 Metering;
          0703 Messaging; 0704 Tunnelling; 0705 Prepayment; 0707 Calendar; 0708 Device management;
          0709 Events; 070B Sub-GHz; 0800 Key establishment""");

  private static final Map<Integer, String> STATUSES =
      table(
          """
          00 success; 01 failure; 7E not authorised; 80 malformed command;
          81 unsupported cluster command; 82 unsupported general command; 85 invalid field;
          86 unsupported attribute; 87 invalid value; 88 read only; 89 insufficient space;
          8B not found; 8C unreportable attribute; 8D invalid data type; 95 abort;
          96 invalid image; 98 no image available; C0 hardware failure;
          C1 software failure; C3 unsupported cluster""");

  private static final Map<Integer, Map<Integer, String>> ATTRIBUTES =
      Map.of(
          ClusterId.BASIC,
          table(
              """
              0000 ZCL version; 0003 Hardware version; 0004 Manufacturer; 0005 Model;
              0007 Power source; 4000 Build"""),
          ClusterId.TIME,
          table("0000 Time; 0001 Time status"),
          ClusterId.OTA_UPGRADE,
          table(
              """
              0000 Upgrade server; 0001 File offset; 0002 Running version; 0004 Downloaded version;
              0006 Upgrade status; 0007 Manufacturer; 0008 Image type"""),
          ClusterId.PRICE,
          table(
              """
              0202 Threshold multiplier; 0203 Threshold divisor; 0300 Commodity;
              0301 Standing charge; 0611 Tiers in use; 0612 Thresholds in use; 0615 Unit;
              0616 Currency; 0617 Price digits; 0700 Billing period start;
              0701 Billing period minutes"""),
          ClusterId.METERING,
          table(
              """
              0000 Summation delivered; 0001 Summation received; 0014 Supply status;
              0020 Active register tier; 0100 Tier # summation delivered x48; 0200 Status;
              0207 Ambient consumption; 0300 Unit; 0301 Multiplier; 0302 Divisor;
              0303 Summation format; 0304 Demand format; 0305 Consumption format;
              0306 Device type; 0307 Site id; 0311 Customer number; 0400 Instantaneous demand;
              0401 Delivered today; 0403 Delivered yesterday; 0420 Delivered on day # before yesterday x7;
              0430 Delivered this week; 0432 Delivered in week # before x5;
              0440 Delivered this month; 0442 Delivered in month # before x13;
              0500 Most periods delivered"""),
          ClusterId.TUNNELING,
          table("0000 Close tunnel timeout"),
          ClusterId.PREPAYMENT,
          table(
              """
              0000 Payment control; 0001 Credit remaining; 0002 Emergency credit remaining;
              0003 Credit status; 0004 Time of the credit; 0005 Accumulated debt; 0006 Debt cap;
              0010 Emergency credit limit; 0011 Emergency credit threshold; 0021 Most credit;
              0022 Most in a top-up; 0031 Low credit warning; 0040 Cut-off value; 0211 Debt 1;
              0216 Debt 1 recovery period; 0217 Debt 1 recovery; 0221 Debt 2;
              0226 Debt 2 recovery period; 0227 Debt 2 recovery; 0231 Debt 3;
              0239 Debt 3 share of a top-up; 0500 Cost format; 0501 Unit; 0502 Currency scale;
              0503 Currency; 051C Cost today; 051E Cost on day # before x8; 0530 Cost this week;
              0532 Cost in week # before x5; 0540 Cost this month; 0542 Cost in month # before x13"""));

  private ZclNames() {}

  public static String cluster(int id) {
    return CLUSTERS.getOrDefault(id, "Cluster 0x%04X".formatted(id));
  }

  public static String status(int code) {
    return STATUSES.getOrDefault(code, "status 0x%02X".formatted(code));
  }

  public static String attribute(int cluster, int id) {
    return "%s (0x%04X)"
        .formatted(ATTRIBUTES.getOrDefault(cluster, Map.of()).getOrDefault(id, "Attribute"), id);
  }

  /**
   * Each entry is an id in hex and a name. With {@code xN} after it there are N, on every second
   * id, and {@code #} counts them from 1.
   */
  static Map<Integer, String> table(String entries) {
    Map<Integer, String> names = new HashMap<>();
    Matcher entry = Pattern.compile("(\\p{XDigit}+) ([^;]+?)(?: x(\\d+))?(?:;|$)").matcher(entries);
    while (entry.find()) {
      int count = entry.group(3) == null ? 1 : Integer.parseInt(entry.group(3));
      for (int i = 0; i < count; i++) {
        names.put(
            Integer.parseInt(entry.group(1), 16) + 2 * i,
            entry.group(2).replace("#", Integer.toString(i + 1)));
      }
    }
    return names;
  }
}
