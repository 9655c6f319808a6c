package org.refmeter.bench.headend;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.pki.Pem;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.platform.bytes.ByteView;

/** The options of the ASN.1 commands, which name keys, certificates and devices. */
public final class SecurityOptions {
  private static final List<Parameter> ALL = new ArrayList<>();

  // spotless:off
  static final Parameter ROLES = optional("--roles", "all|root,recovery,supplier,network-operator,acb,transitional-cos,wan-provider", "all",
      "Whose credentials to list.");
  static final Parameter NEW_SUPPLIER = optional("--new-supplier", "NAME", "",
      "Put in NAME-ds, NAME-ka and NAME-topup-ka of the PKI, such as supplier2.");
  static final Parameter NEW_PKI = optional("--new-pki", "DIR", "",
      "Put in each of that PKI's certificates that the mode may replace.");
  static final Parameter REPLACE = optional("--replace", "ANCHOR=FILE...", "",
      "Put one certificate in one cell.");
  static final Parameter ISSUER = optional("--issuer", "FILE...", "",
      "An authority that issued them, in place of the PKI's issuing-ca.");
  static final Parameter FLOOR = optional("--floor", "N", "counter",
      "The new parties' counters must be above this.");
  static final Parameter TOP_UP_FLOOR = optional("--top-up-floor", "N", "0",
      "The new supplier's top-up numbers must be above this.");
  static final Parameter TIME_CHECKS = optional("--time-checks", "yes|no", "yes",
      "Whether the certificates' dates count.");
  static final Parameter KEY = required("--key", "ds|ka",
      "The meter's signing key, or its key agreement key.");
  public static final Parameter OUT = optional("--out", "FILE", "",
      "Write the signing request, the certificate or the backup here.");
  static final Parameter CERTIFICATE = required("--certificate", "FILE",
      "The meter's new certificate, or the other device's.");
  public static final Parameter IMAGE = required("--image", "FILE|HASH",
      "The firmware image, or its hash in hex. CS05a, CS05b and CS05c take the image too.");
  static final Parameter DEVICE = required("--device", "EUI64",
      "The other device.");
  static final Parameter DEVICE_TYPE = Parameter.of("--device-type", "hcalcs|ppmid|type-2|gsme|gpf", "What it is, if not a ppmid, or for CS03B a type-2.").byDefault("");
  // spotless:on

  /** All of a CS02b but its time. The options for one need a PKI, so they are read elsewhere. */
  public static final Input<CredentialsUpdate> UPDATE =
      new Input<>(
          CredentialsUpdate.class,
          in -> {
            throw new IllegalArgumentException("no update was given");
          });

  public static final Input<ByteView> DEVICE_CERTIFICATE =
      Input.of(
          ByteView.class, CERTIFICATE, file -> Pem.readCertificate(Path.of(file.text())).der());

  private SecurityOptions() {}

  static Stream<Parameter> all() {
    return ALL.stream();
  }

  private static Parameter required(String option, String label, String description) {
    return listed(Parameter.of(option, label, description));
  }

  private static Parameter optional(
      String option, String label, String fallback, String description) {
    return listed(Parameter.of(option, label, description).byDefault(fallback));
  }

  private static Parameter listed(Parameter parameter) {
    ALL.add(parameter);
    return parameter;
  }
}
