package org.refmeter.bench.zcl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.refmeter.zse.zcl.Side;

/** The description of each command and attribute of a device's clusters. */
public final class Table {
  private record Attribute(int cluster, int id) {}

  private final List<Command> commands = new ArrayList<>();
  private final Map<Attribute, Field<?>> attributes = new HashMap<>();

  public Rows cluster(int cluster) {
    return new Rows(cluster);
  }

  /** Those with this id. The client and the server may each have one. */
  public Stream<Command> commands(int cluster, int id) {
    return commands.stream().filter(command -> command.cluster() == cluster && command.id() == id);
  }

  public Optional<Command> command(int cluster, Side sender, int id) {
    return commands(cluster, id).filter(command -> command.sender() == sender).findFirst();
  }

  public Command named(String name) {
    return commands.stream()
        .filter(command -> command.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  public Optional<Field<?>> attribute(int cluster, int id) {
    return Optional.ofNullable(attributes.get(new Attribute(cluster, id)));
  }

  /** Adds rows for one cluster. */
  public final class Rows {
    private final int cluster;

    private Rows(int cluster) {
      this.cluster = cluster;
    }

    public void command(Side sender, int id, String name, Layout... parts) {
      commands.add(new Command(cluster, sender, id, name, List.of(parts)));
    }

    public void attribute(int id, Field<?> value) {
      attributes.put(new Attribute(cluster, id), value);
    }
  }
}
