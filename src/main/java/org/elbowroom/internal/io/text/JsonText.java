package org.elbowroom.internal.io.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** Prints a tree for people: a list of plain values, or an object of them, stays on one line. */
public final class JsonText {
    private static final int MOST_KEYS_ON_A_LINE = 4;

    private final StringBuilder out = new StringBuilder();
    private final boolean indented;

    private JsonText(boolean indented) {
        this.indented = indented;
    }

    /** With indents and a final line break. */
    public static String of(JsonNode tree) {
        JsonText text = new JsonText(true);
        text.value(tree, 0);
        return text.out.append('\n').toString();
    }

    public static String onOneLine(JsonNode tree) {
        JsonText text = new JsonText(false);
        text.value(tree, 0);
        return text.out.toString();
    }

    private void value(JsonNode node, int depth) {
        if (node.isContainerNode()) {
            container(node, depth);
        } else if (node.isTextual()) {
            string(node.textValue());
        } else if (node.isFloatingPointNumber()) {
            double value = node.doubleValue();
            boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
            out.append(whole ? Long.toString((long) value) : Double.isFinite(value) ? Double.toString(value) : "null");
        } else {
            out.append(node.asText());
        }
    }

    private void container(JsonNode node, int depth) {
        boolean spread = indented && needsLines(node);
        String indent = spread ? "\n" + "  ".repeat(depth + 1) : "";
        String next = spread ? "," + indent : ", ";
        String before = indent;
        out.append(node.isArray() ? '[' : '{');
        if (node.isArray()) {
            for (JsonNode item : node) {
                out.append(before);
                value(item, depth + 1);
                before = next;
            }
        }
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            out.append(before);
            string(entry.getKey());
            out.append(": ");
            value(entry.getValue(), depth + 1);
            before = next;
        }
        out.append(spread ? "\n" + "  ".repeat(depth) : "").append(node.isArray() ? ']' : '}');
    }

    private static boolean needsLines(JsonNode node) {
        for (JsonNode item : node) {
            if (item.isContainerNode() || (item.isTextual() && node.isArray())) {
                return true;
            }
        }
        return node.isObject() && node.size() > MOST_KEYS_ON_A_LINE;
    }

    private void string(String text) {
        JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
        out.append('"');
    }
}
