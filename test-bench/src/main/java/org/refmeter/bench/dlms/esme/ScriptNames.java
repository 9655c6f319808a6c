package org.refmeter.bench.dlms.esme;

import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Layout;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Spelling;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.Dialect;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.Scripts;

/** What the scripts of the five script tables do (GBCS Table 7.3.7.2, and the use cases). */
final class ScriptNames {
  private static final String UNKNOWN = "unknown";

  private ScriptNames() {}

  /** The parameter of a table's method. A command carries the script that its use case names. */
  static Description script(EsmeObject table) {
    return Description.of(Layout.line("Script", script -> of(table.obis(), script)));
  }

  static String of(long table, TypedValue script) {
    int selector = script.longUnsigned();
    return effect(table, selector) + " (selector " + Spelling.code(selector) + ")";
  }

  private static String effect(long table, int selector) {
    if (table == Scripts.TARIFF_TABLE) {
      return onTariff(selector);
    }
    if (table == Scripts.SUPPLY_TABLE) {
      return onSupply(selector);
    }
    if ((table == Scripts.SWITCH_TABLE || table == Scripts.LIMIT_TABLE)
        && selector >> 12 >= 1
        && selector >> 12 <= 2) {
      return "%s the %s to %s%%"
          .formatted(
              table == Scripts.LIMIT_TABLE ? "limit" : "set",
              ControllerText.channel(selector >> 8),
              Dialect.LEVELS.levelOf(selector));
    }
    if (table == Scripts.SWITCH_TABLE) {
      return onSwitch(selector);
    }
    return table == Scripts.DEMAND_TABLE
        ? onDemand(selector)
        : "a script of " + Spelling.obis(table);
  }

  private static String onTariff(int selector) {
    if (Element.PRIMARY.rateOf(selector) != Element.NONE) {
      return "TOU rate " + (Element.PRIMARY.rateOf(selector) + 1);
    }
    if (Element.PRIMARY.bandOf(selector) != Element.NONE) {
      return "block band " + (Element.PRIMARY.bandOf(selector) + 1);
    }
    if (Element.SECONDARY.rateOf(selector) != Element.NONE) {
      return "secondary TOU rate " + (Element.SECONDARY.rateOf(selector) + 1);
    }
    return selector == Scripts.RESET_BLOCK_COUNTERS ? "reset the block counters" : UNKNOWN;
  }

  private static String onSupply(int selector) {
    return switch (selector) {
      case PaymentSettings.NON_DISABLEMENT_STARTS -> "start a non-disablement period";
      case PaymentSettings.NON_DISABLEMENT_ENDS -> "end a non-disablement period";
      case Scripts.ENABLE_SUPPLY -> "enable the supply";
      case Scripts.DISABLE_SUPPLY -> "disable the supply";
      case Scripts.ARM_SUPPLY -> "arm the supply";
      default -> UNKNOWN;
    };
  }

  private static String onSwitch(int selector) {
    String which = "switch " + (selector >> 8);
    return switch (selector & 0xFF) {
      case 0 -> "a message from " + which; // Only in the log of ECS35f.
      case AuxiliarySwitches.CALENDAR_CLOSE -> "close " + which;
      case AuxiliarySwitches.CALENDAR_OPEN -> "open " + which;
      case AuxiliarySwitches.CLOSE -> "close " + which + " for a time";
      case AuxiliarySwitches.OPEN -> "open " + which + " for a time";
      case AuxiliarySwitches.FOLLOW_CALENDAR -> "return " + which + " to its calendar";
      default -> UNKNOWN;
    };
  }

  private static String onDemand(int selector) {
    return switch (selector) {
      case 1 -> "start to monitor maximum demand";
      case 2 -> "stop monitoring maximum demand";
      default -> UNKNOWN;
    };
  }
}
