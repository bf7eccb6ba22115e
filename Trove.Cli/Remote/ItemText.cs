using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Trove.Core.Fields;

namespace Trove.Cli.Remote;

/// <summary>Prints what a server sent: as JSON for scripts, or as text for people.</summary>
internal static class ItemText
{
    // The encoder escapes control characters, so that JSON is as safe in a terminal as a table is.
    private static readonly JsonSerializerOptions Indented =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static void PrintJson<T>(T json) => Console.WriteLine(JsonSerializer.Serialize(json, Indented));

    public static FieldValue ValueOf(this RemoteItem item, Field field) =>
        item.Json.GetProperty("data").TryGetProperty(field.Name, out var value) ? field.Fit(value)
        : item.Json.GetProperty("misfits").TryGetProperty(field.Name, out var misfit)
            ? new Misfit(misfit.Text("text"), misfit.Text("reason"))
        : FieldValue.None;

    public static string Show(this RemoteItem item, Field? field) =>
        field is null ? "" : field.Display(item.ValueOf(field), CultureInfo.InvariantCulture);

    /// <summary>Everything about one item, a line for each value.</summary>
    public static void Print(RemoteItem item, RemoteSchema schema, IEnumerable<string> place)
    {
        string Files(string key, string name) =>
            string.Join(", ", item.Json.GetProperty(key).EnumerateArray().Select(file => file.Text(name)));

        (string Label, string Text)[] lines =
        [
            ("name", item.Name),
            ("uuid", item.Uuid),
            ("schema", schema.Name),
            .. schema.Definition.Fields.Select(field => (field.Name, Whole(item, field) + Warning(item, field))),
            ("tags", item.Tags),
            ("place", $"{string.Join(" > ", place)} {string.Join(", ", item.Json.GetProperty("cells").EnumerateArray())}".Trim()),
            ("pictures", Files("images", "original_filename")),
            ("attachments", Files("attachments", "name")),
        ];
        var width = lines.Where(line => line.Text != "").Max(line => line.Label.Length) + 2;
        foreach (var (label, text) in lines.Where(line => line.Text != ""))
        {
            foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
            {
                Terminal.Say((index == 0 ? label : "").PadRight(width) + line);
            }
        }
    }

    /// <summary>A row for each item, and a column for each field in which any of them has a value.</summary>
    public static void PrintTable(List<RemoteItem> items, List<RemoteSchema> schemas)
    {
        string Cell(RemoteItem item, string name) => item.Show(schemas.Find(schema => schema.Id == item.SchemaId)?.Definition.Named(name));

        var names = schemas.SelectMany(schema => schema.Definition.Fields).Select(field => field.Name).Distinct()
            .Where(name => items.Exists(item => Cell(item, name) != "")).ToList();
        TextTable.Print(
        [
            ["name", .. names, "tags", "uuid"],
            .. items.Select<RemoteItem, string[]>(item => [item.Name, .. names.Select(name => Cell(item, name)), item.Tags, item.Uuid]),
        ]);
    }

    /// <summary>A table shortens an address to its domain, and does not set off a list's members that hold commas.</summary>
    private static string Whole(RemoteItem item, Field field) =>
        field is UrlField or TextField or ChoiceField ? field.Format(item.ValueOf(field)) : item.Show(field);

    private static string Warning(RemoteItem item, Field field) =>
        item.Json.GetProperty("misfits").TryGetProperty(field.Name, out var misfit) ? $" (does not fit: {misfit.Text("reason")})" : "";
}
