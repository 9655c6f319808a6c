package org.refmeter.bench.scenario;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.core.Nullable;

/** Plays scenarios against devices that are running already, and tells the story. */
public final class AttachedPlayer {
  private final Story story;
  private final Site site;

  /**
   * @param home the directories with the devices' certificates, and what kind each is
   * @param operator the terminal of a person who can work the devices, if there is one
   */
  public AttachedPlayer(
      PrintWriter out,
      RemoteMeter link,
      Parties parties,
      Map<Path, Product> home,
      Path scratch,
      @Nullable BufferedReader operator) {
    story = new Story(out);
    site =
        new Site(
            link, parties, Devices.attached(parties, home, scratch), operator, out, story::say);
  }

  /** A message for each line that cannot be played here. It sends nothing. */
  public List<String> obstaclesTo(Scenario scenario) {
    return site.obstaclesTo(scenario);
  }

  public List<Outcome> play(Scenario scenario) {
    story.say("Attached to " + site.devices.describe() + ". Time is real.");
    if (scenario.hasStart()) {
      story.say("The line \"start\" has no effect here.");
    }
    site.listen(Site.MOMENT); // Alerts from before the run belong to no chapter.
    site.parties.becomeSupplier(Pki.SUPPLIER);
    return story.play(scenario, site, site::run);
  }
}
