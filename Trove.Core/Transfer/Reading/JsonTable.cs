using System.Text.Json;
using Trove.Core.Fields;

namespace Trove.Core.Transfer.Reading;

/// <summary>JSON records as rows: a column for each key, and for each key of a nested object, as in <c>size.width</c>.</summary>
internal sealed class JsonTable(Func<TextReader> open, RecordList? list) : Table
{
    private static readonly Dictionary<string, ColumnRole> ItemKeys = new()
    {
        ["id"] = ColumnRole.Id,
        ["name"] = ColumnRole.Name,
        ["tags"] = ColumnRole.Tags,
        ["uuid"] = ColumnRole.Uuid,
        ["schema"] = ColumnRole.Schema,
        ["version"] = ColumnRole.Version,
        ["created_at"] = ColumnRole.CreatedAt,
        ["updated_at"] = ColumnRole.UpdatedAt,
    };

    /// <summary>Keys of an exported item that describe where it was, not what it is.</summary>
    private static readonly string[] Bookkeeping = ["group_id", "schema_id", "inside", "cells"];

    /// <summary>Keys of an exported item that only a bundle can bring in, with what to call them.</summary>
    private static readonly Dictionary<string, string> BundleOnly = new()
    {
        ["images"] = "pictures",
        ["attachments"] = "attachments",
        ["grid"] = "grids",
        ["bom"] = "bills of materials",
        ["builds"] = "builds",
        ["ledger"] = "stock ledgers",
        ["loans"] = "loans",
    };

    /// <summary>The keys of the objects that are one value to a field, and so are not taken apart.</summary>
    private static readonly string[][] ValueShapes = [["value", "unit"], ["value", "unit", "text"], ["min", "max"], ["uuid", "name"]];

    private readonly Dictionary<(string Header, ColumnRole? Role, int Twin), int> places = [];
    private readonly List<Cell> cells = [];
    private readonly HashSet<int> taken = [];
    private long line;

    // An exported item leaves out the fields that have no value.
    public override bool HasSparseRows => !IsExport;

    /// <summary>Each record with its line and, in an object keyed by id, its key.</summary>
    public static IEnumerable<(long Line, string? Key, JsonElement Value)> Records(Func<TextReader> open, RecordList? list)
    {
        using var json = new JsonCursor(open());
        foreach (var step in list?.Path ?? [])
        {
            foreach (var _ in json.Keys().TakeWhile(key => key != step))
            {
                json.Skip();
            }
        }

        if (list is not null && json.Peek() != (list.IsKeyed ? JsonTokenType.StartObject : JsonTokenType.StartArray))
        {
            throw Refuse.Unreadable($"The JSON has the key {Words.Quoted([list.Name])} twice. Rename or remove one.");
        }

        do
        {
            var keys = list is { IsKeyed: true } ? json.Keys()
                : json.Peek() == JsonTokenType.StartArray && list is not { IsLinesOfArrays: true }
                    ? json.Elements().Select(string? (_) => null)
                : [null];
            foreach (var key in keys)
            {
                var value = json.Value();
                yield return (json.Line, key, value);
            }
        }
        while (list is null or { IsLinesOfArrays: true } && json.Peek() != JsonTokenType.None);
    }

    public static Cell ToCell(JsonElement value) => value.ValueKind switch
    {
        _ when JsonInput.IsEmpty(value) => default,
        JsonValueKind.Number => new Cell(value.GetRawText(), CellKind.Number),
        JsonValueKind.Array or JsonValueKind.Object => new Cell(value.GetRawText(), CellKind.Json),
        _ => new Cell(JsonInput.Text(value)),
    };

    protected override IEnumerable<Row> Read(Notes notes)
    {
        foreach (var (start, key, record) in Records(open, list))
        {
            line = start;
            cells.Clear();
            taken.Clear();
            if (record.ValueKind != JsonValueKind.Object)
            {
                Put(record.ValueKind == JsonValueKind.String ? "name" : "value", null, ToCell(record));
            }
            else if (IsItem(record))
            {
                PutItem(record, notes);
            }
            else
            {
                PutObject("", record);
            }

            if (key is not null && !cells.Exists(cell => cell.Text == key))
            {
                Put("key", null, new Cell(key));
            }

            var row = new Row(line, [.. cells]);
            if (row.FirstFilled() >= 0 || IsExport)
            {
                yield return row;
            }
            else
            {
                notes.Add(line, "Empty records were skipped");
            }
        }
    }

    private static bool IsItem(JsonElement record) => JsonInput.Get(record, "data").ValueKind == JsonValueKind.Object
        && (record.TryGetProperty("schema_id", out _)
            || record.EnumerateObject().All(key => key.Name is "data" or "misfits" || ItemKeys.ContainsKey(key.Name)));

    private static bool IsOneValue(JsonElement value) => Array.Exists(ValueShapes, shape =>
        shape.Length == value.GetPropertyCount() && shape.All(key => value.TryGetProperty(key, out var part) && JsonInput.IsScalar(part)));

    private static Cell Joined(JsonElement list, string separator) =>
        list.ValueKind == JsonValueKind.Array ? new Cell(string.Join(separator, list.EnumerateArray().Select(JsonInput.Text))) : default;

    private void PutItem(JsonElement item, Notes notes)
    {
        IsExport = true;
        foreach (var (key, value) in item.EnumerateObject().Select(property => (property.Name, property.Value)))
        {
            if (key is "data" or "misfits" && value.ValueKind == JsonValueKind.Object)
            {
                foreach (var field in value.EnumerateObject())
                {
                    var cell = key == "data"
                        ? ToCell(field.Value)
                        : new Cell(JsonInput.Text(JsonInput.Get(field.Value, "text")), CellKind.Misfit);
                    Put(field.Name, ColumnRole.Field, cell);
                }
            }
            else if (ItemKeys.TryGetValue(key, out var role))
            {
                Put(key, role, ToCell(value));
            }
            else if (key == "place" && value.ValueKind == JsonValueKind.Array)
            {
                Put(key, ColumnRole.Place, Joined(value, " > "));
                Put("cells", ColumnRole.Cells, Joined(JsonInput.Get(item, "cells"), ", "));
            }
            else if (!BundleOnly.TryGetValue(key, out var what) && !Bookkeeping.Contains(key))
            {
                Put(key, null, ToCell(value));
            }
            else if (what is not null && !JsonInput.IsEmpty(value))
            {
                notes.Add(line, $"A list of items brings no {what}. Export a zip to bring them along");
            }
        }
    }

    private void PutObject(string prefix, JsonElement record)
    {
        foreach (var property in record.EnumerateObject())
        {
            var header = prefix + property.Name.Trim();
            if (property.Value.ValueKind == JsonValueKind.Object && !IsOneValue(property.Value))
            {
                PutObject($"{header}.", property.Value);
            }
            else
            {
                Put(header, null, ToCell(property.Value));
            }
        }
    }

    /// <summary>A key that a record has twice gets a second column, so that neither value is lost.</summary>
    private void Put(string header, ColumnRole? role, Cell cell)
    {
        // Keys that were typed by hand differ in case from one record to the next; an export's are exact.
        var (key, place) = (role is null ? header.ToUpperInvariant() : header, 0);
        for (var twin = 0; twin == 0 || taken.Contains(place); twin++)
        {
            if (!places.TryGetValue((key, role, twin), out place))
            {
                places[(key, role, twin)] = place = Columns.Count < ImportLimits.Columns ? Columns.Count : throw Refuse.ManyColumns(line);
                Columns.Add(new TableColumn(header, role));
            }
        }

        // An export may have a field's name under both data and misfits, and only one of them holds something.
        if (cell.Text != "" || role is null)
        {
            taken.Add(place);
            cells.AddRange(Enumerable.Repeat(default(Cell), Math.Max(place + 1 - cells.Count, 0)));
            cells[place] = cell.Text.Length <= ImportLimits.CellLength ? new Cell(cell.Text, cell.Kind) : throw Refuse.LongCell(line);
        }
    }
}
