using Trove.Core.Model;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>A table's rows by the schema that each names, as in Trove's own exports. Any other table is one part, with no label.</summary>
internal sealed class TableParts(Table table, ImportOptions options)
{
    private const int MostParts = 1_000;

    private readonly OrderedDictionary<string, List<ColumnProfile>> profiles = new(StringComparer.OrdinalIgnoreCase);

    public int Count => profiles.Count;

    public IEnumerable<(string Label, List<ColumnProfile> Profiles)> All => profiles.Select(part => (part.Key, part.Value));

    /// <summary>Each row with the place of its part. A row that names no schema goes with the one above it.</summary>
    public IEnumerable<(int Part, Row Row)> Rows(Notes notes, CancellationToken cancel)
    {
        var part = -1;
        foreach (var row in table.Rows(notes, cancel))
        {
            var label = table.IsExport && LabelColumn() is >= 0 and var column ? row[column].Text.Trim() : "";
            if (label != "" || part < 0)
            {
                profiles.TryAdd(label, [], out part);
            }

            yield return Count <= MostParts
                ? (part, row)
                : throw Refuse.Invalid($"The rows name more than {Names.Count(MostParts, "schema")}.");
        }
    }

    public void Profile(int part, Row row)
    {
        var own = Widen(profiles.GetAt(part).Value);
        for (var i = 0; i < row.Cells.Length && i < own.Count; i++)
        {
            own[i].Add(row.Line, row.Cells[i]);
        }
    }

    /// <summary>Ends the first pass: there is at least one part, and each has every column.</summary>
    public void Complete()
    {
        if (Count == 0)
        {
            profiles[""] = [];
        }

        foreach (var part in profiles.Values)
        {
            Widen(part);
        }
    }

    /// <summary>A part's schema: the chosen one unless the labels say otherwise, or the one of its label. Null for a new one.</summary>
    public Schema? SchemaFor(string label, Schema? chosen, List<Schema> present)
    {
        var labels = OwnColumns.SchemaLabels(present);
        if (chosen is not null && (label == "" || !profiles.ContainsKey(labels[chosen.Id])))
        {
            return chosen;
        }

        return present.Find(schema => labels[schema.Id].Equals(label, StringComparison.OrdinalIgnoreCase))
            ?? (options.PicksSchema && Count == 1 ? Closest(present, isLabelled: label != "") : null);
    }

    /// <summary>The options for one of several parts, which leave out the columns that only the others fill.</summary>
    public ImportOptions OptionsFor(List<ColumnProfile> part, Schema? schema)
    {
        var choices = new Dictionary<int, ColumnChoice>(options.Columns);
        foreach (var (i, column) in table.Columns.Index())
        {
            if (Count > 1 && column.Role == ColumnRole.Field && part[i].Filled == 0 && schema?.Definition.Named(column.Header) is null)
            {
                choices[i] = new ColumnChoice { Role = ColumnRole.Skip };
            }
        }

        return options with { Columns = choices };
    }

    private int LabelColumn() => table.Columns.FindIndex(column => column.Role == ColumnRole.Schema) is var column
        && (options.Columns.GetValueOrDefault(column) is null or { Role: ColumnRole.Schema }) ? column : -1;

    /// <summary>Rows that name another schema go only to one that is mostly the same.</summary>
    private Schema? Closest(List<Schema> present, bool isLabelled)
    {
        var headers = table.Columns.Select(column => Headers.Key(column.Header)).ToHashSet();
        int Shared(Schema schema) => schema.Fields.Count(field => headers.Contains(Headers.Key(field.Name)));

        return present is [var only] && !isLabelled ? only : present
            .Where(schema => Shared(schema) * 2 > (isLabelled ? schema.Fields.Count : 0))
            .MaxBy(schema => (Shared(schema), -schema.Fields.Count));
    }

    private List<ColumnProfile> Widen(List<ColumnProfile> part)
    {
        while (part.Count < table.Columns.Count)
        {
            part.Add(new ColumnProfile(table.Columns[part.Count].Header));
        }

        return part;
    }
}
