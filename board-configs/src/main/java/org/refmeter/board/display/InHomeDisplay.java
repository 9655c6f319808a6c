package org.refmeter.board.display;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongSupplier;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.host.NcpRadio;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.client.GasClient;
import org.refmeter.zse.client.HomeDevice;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The ZigBee side of a display or PPMID, on an NCP of its own. It joins the hub's network, agrees a
 * key with the meter that the supplier joins it to, and subscribes to all that the meter publishes.
 *
 * <p>Clusters, attributes, commands, types and statuses are the numbers of the Smart Energy
 * standard. Call it from one thread. No call waits.
 */
public final class InHomeDisplay {
  /** The serial line to the NCP. Neither call may wait. */
  public interface SerialLine {
    /** Takes the bytes that have come, and returns how many. */
    int read(byte[] into);

    void write(byte[] bytes, int length);
  }

  /** Called from {@link #step}. A buffer is little-endian, and lasts only as long as the call. */
  public interface Listener {
    /** Requests can now be made. Keep an electricity meter's EUI-64 for {@link #resume}. */
    default void connected(long meter) {}

    /** A value that was read or reported: a number, or else a text. */
    default void attribute(int cluster, int id, long number, ByteBuffer text) {}

    /** The price of a kWh from now on. It also comes as a {@link #command}. */
    default void price(long millipence) {}

    /** Any command from the meter, with all its fields. */
    default void command(int cluster, int id, ByteBuffer payload) {}

    /** The status of a request that has no other answer. */
    default void answered(int cluster, int id, int status) {}
  }

  private static final int MAX_FIELDS = 255;

  /** The requests that go to one fuel's meter, or for gas to the hub's copy of it. */
  public final class Fuel {
    private final DisplayClient client;

    private Fuel(DisplayClient client) {
      this.client = client;
    }

    /**
     * Each request returns false, and sends nothing, if there is no meter yet or the queue is full.
     */
    public boolean read(int cluster, int attribute) {
      boolean ready = isReadyFor(cluster);
      if (ready) {
        client.read(cluster, attribute);
      }
      return ready;
    }

    /** Asks for a number when it moves by a change, at most and at least so many seconds apart. */
    public boolean askForReports(
        int cluster, int attribute, int type, int minSeconds, int maxSeconds, long change) {
      boolean ready = isReadyFor(cluster);
      if (ready) {
        client.askForReports(cluster, attribute, type, minSeconds, maxSeconds, change);
      }
      return ready;
    }

    /**
     * Sends a command, with up to 255 bytes of fields.
     *
     * @throws IllegalArgumentException unless it is one that the meter takes
     */
    public boolean send(int cluster, int id, byte[] payload) {
      ZseCommand command = ZseCommand.find(cluster, Side.CLIENT, id);
      if (command == null || payload.length > MAX_FIELDS) {
        throw new IllegalArgumentException(
            "cluster 0x%04X has no command 0x%02X of %d bytes"
                .formatted(cluster, id, payload.length));
      }
      boolean ready = isReadyFor(cluster);
      if (ready) {
        client.send(client.begin(command).bytes(fields.set(payload, 0, payload.length)));
      }
      return ready;
    }

    private boolean isReadyFor(int cluster) {
      if (!DisplayClient.isClientOf(cluster)) {
        throw new IllegalArgumentException("a display has no cluster 0x%04X".formatted(cluster));
      }
      return client.isConnected() && device.node.radio.hasRoom();
    }
  }

  private final HomeDevice device;
  private final Fuel electricity;
  private final GasClient proxy;
  private final Fuel gas;
  private final boolean showsGas;
  private final ByteView fields = new ByteView();

  /** A display of electricity alone. */
  public InHomeDisplay(SerialLine line, Listener listener) {
    this(line, listener, new Listener() {}, false);
  }

  /** A display of both fuels. Gas comes once the supplier has joined the hub's gas proxy to it. */
  public InHomeDisplay(SerialLine line, Listener electricity, Listener gas) {
    this(line, electricity, gas, true);
  }

  private InHomeDisplay(SerialLine line, Listener ofElectricity, Listener ofGas, boolean showsGas) {
    this.showsGas = showsGas;
    Drops drops = new Drops();
    device = new HomeDevice(new NcpRadio(asUart(line), drops), drops);
    electricity =
        new Fuel(
            new DisplayClient(
                device.node, HomeDevice.ENDPOINT, new Relay(ofElectricity, device::meter)));
    proxy = new GasClient(device, new Relay(ofGas, device.node.radio::trustCentre));
    gas = new Fuel(proxy.client);
    device.node.start(HomeDevice.IN_HOME_DISPLAY);
  }

  /** Gas is only read: the proxy takes no top-up, and nothing else that would change the meter. */
  public Fuel gas() {
    return gas;
  }

  /** After a restart, turns to the meter that it had. The NCP has kept their key. */
  public void resume(long meter) {
    device.setMeter(meter);
  }

  /**
   * Call it every few milliseconds, with a time that never goes back.
   *
   * @return true if there is more to do at once
   */
  public boolean step(long nowMillis) {
    return device.step(nowMillis)
        || device.reachMeter(electricity.client)
        || (showsGas && proxy.step(nowMillis));
  }

  /** Of electricity, as are the next two. See {@link Fuel}. */
  public boolean read(int cluster, int attribute) {
    return electricity.read(cluster, attribute);
  }

  public boolean askForReports(
      int cluster, int attribute, int type, int minSeconds, int maxSeconds, long change) {
    return electricity.askForReports(cluster, attribute, type, minSeconds, maxSeconds, change);
  }

  public boolean send(int cluster, int id, byte[] payload) {
    return electricity.send(cluster, id, payload);
  }

  private static Uart asUart(SerialLine line) {
    return new Uart() {
      @Override
      public int read(byte[] into) {
        return line.read(into);
      }

      @Override
      public void write(byte[] bytes, int length) {
        line.write(bytes, length);
      }
    };
  }

  /** Keeps the internal types from the listener. */
  private static final class Relay implements DisplayClient.Observer {
    private final Listener listener;
    private final LongSupplier server;
    private final ByteBuffer buffer = ByteBuffer.allocate(ApsMessage.MAX_PAYLOAD);

    Relay(Listener listener, LongSupplier server) {
      this.server = server;
      this.listener = listener;
    }

    @Override
    public void connected() {
      listener.connected(server.getAsLong());
    }

    @Override
    public void attribute(int cluster, int id, long number, ByteView text) {
      listener.attribute(cluster, id, number, copyOf(text));
    }

    @Override
    public void command(ZseCommand command, Payload payload) {
      if (command == ZseCommand.PUBLISH_PRICE
          && payload.number("start") <= payload.number("time")) {
        listener.price(payload.number("price"));
      }
      listener.command(command.cluster, command.id, copyOf(payload.whole()));
    }

    @Override
    public void answered(int cluster, int commandId, int status) {
      listener.answered(cluster, commandId, status);
    }

    private ByteBuffer copyOf(ByteView bytes) {
      buffer.clear().order(ByteOrder.LITTLE_ENDIAN);
      return buffer.put(bytes.array(), bytes.offset(), bytes.length()).flip();
    }
  }
}
