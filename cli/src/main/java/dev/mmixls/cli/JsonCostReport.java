package dev.mmixls.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostRecorder;
import dev.mmixls.core.cost.FlowEdge;
import dev.mmixls.core.cost.Formula;
import dev.mmixls.core.cost.Measurement;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.cost.RoutineCost;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Routines' costs as a JSON array. Lines count from one. */
record JsonCostReport(ProgramCost program, @Nullable CostRecorder recorder) {
  String of(List<RoutineCost> routines) {
    return new GsonBuilder()
        .setPrettyPrinting()
        .disableHtmlEscaping()
        .create()
        .toJson(array(routines, this::routine));
  }

  private JsonObject routine(RoutineCost routine) {
    JsonObject entry = at(routine.span());
    entry.addProperty("name", routine.name());
    entry.add("unknowns", array(routine.unknowns(), JsonCostReport::unknown));
    entry.add("lines", array(routine.lines(), line -> counted(line.span(), line.count())));
    addCost(entry, formula(routine.time()), formula(routine.mems()));
    entry.add("calls", array(routine.calls(), JsonCostReport::call));
    entry.add("caveats", array(routine.caveats(), JsonCostReport::caveat));
    if (recorder != null) {
      Measurement measured = recorder.measurementOf(routine);
      JsonObject values = new JsonObject();
      for (int i = 0; i < measured.values().size(); i++) {
        values.addProperty(Formula.nameOf(i), measured.values().get(i));
      }
      entry.add("values", values);
      entry.add("own", cost(measured.own()));
      entry.add("total", cost(measured.total()));
      entry.addProperty("exact", measured.violation() == null);
      entry.addProperty("violation", measured.violation());
    }
    return entry;
  }

  private JsonObject cost(Cost cost) {
    JsonObject entry = new JsonObject();
    addCost(entry, new JsonPrimitive(cost.time()), new JsonPrimitive(cost.mems()));
    return entry;
  }

  private void addCost(JsonObject entry, JsonElement time, JsonElement mems) {
    // Every routine has both, so that one script reads the reports of both machines.
    entry.add("oops", time);
    entry.add("mems", mems);
    if (!program.model().countsMems()) {
      entry.add("time", time);
    }
  }

  private static JsonObject unknown(RoutineCost.Unknown unknown) {
    JsonObject entry = at(unknown.span());
    entry.addProperty("name", unknown.name());
    entry.addProperty("meaning", unknown.meaning());
    if (unknown.way() != FlowEdge.Way.ALWAYS) {
      entry.addProperty("taken", unknown.way() == FlowEdge.Way.TAKEN);
    }
    return entry;
  }

  private static JsonObject call(RoutineCost.Call call) {
    JsonObject entry = counted(call.span(), call.count());
    entry.addProperty("name", call.callee());
    entry.addProperty("tail", call.isTail());
    return entry;
  }

  private static JsonObject caveat(RoutineCost.Caveat caveat) {
    JsonObject entry = at(caveat.span());
    entry.addProperty("message", caveat.message());
    return entry;
  }

  private static JsonObject counted(Span span, Formula count) {
    JsonObject entry = at(span);
    entry.add("count", formula(count));
    return entry;
  }

  private static JsonObject at(Span span) {
    JsonObject entry = new JsonObject();
    entry.addProperty("file", span.file());
    entry.addProperty("line", span.line() + 1);
    return entry;
  }

  private static JsonObject formula(Formula formula) {
    JsonObject factors = new JsonObject();
    formula
        .factors()
        .forEach((unknown, factor) -> factors.addProperty(Formula.nameOf(unknown), factor));
    return factors;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> convert) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }
}
