using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Transfer.Reading;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Importing;

/// <summary>
/// How a table becomes items: each column's role, field and style, and the schema's definition with the fields that it gains.
/// </summary>
internal sealed class TablePlan
{
    private const string NewSection = "Details";

    // Newest first, the usual order, would open a new collection on its file's last rows.
    private static readonly SchemaDefinition InFileOrder =
        SchemaDefinition.Read("""{"default_sort": "created_at", "default_sort_dir": "asc"}""");

    private readonly ImportOptions options;
    private readonly Outcome outcome;
    private readonly StyleSettler styles;
    private readonly string? separator;

    public TablePlan(
        Table table, IReadOnlyList<ColumnProfile> profiles, FileLayout layout, Schema? schema, ImportOptions options, Outcome outcome)
    {
        (this.options, this.outcome, separator) = (options, outcome, layout.Separator);
        var headers = table.Columns.ConvertAll(column => column.Header);
        var labels = table.IsExport ? [.. headers] : NameGuesser.WithoutPrefixes(headers);
        Columns = [.. headers.Select((header, i) =>
            new PlannedColumn(i, header, profiles[i], options.Columns.GetValueOrDefault(i) ?? new ColumnChoice()) { Label = labels[i] })];
        foreach (var column in Columns)
        {
            var isToldField = column.Choice is { Field: not null } or { Type: not null };
            column.Role = column.Choice.Role ?? (isToldField ? ColumnRole.Field : table.Columns[column.Index].Role);
        }

        if (options.PlaceColumn is { } places and not ImportOptions.NoPlaces)
        {
            (Columns.FirstOrDefault(column => column.Header.Equals(places, StringComparison.OrdinalIgnoreCase))
                ?? throw TroveException.About("places", $"The file has no column {Problem.Quote(places)}.")).Role = ColumnRole.Place;
        }

        KeepForeignIds(schema);
        FindUuids(schema);
        if (table is { IsExport: true, MayBeHandMade: false } && schema is not null && schema.Definition.Find("id") is null
            && !Columns.Any(column => column.Role == ColumnRole.Id))
        {
            // The export's own ids, in a column that was moved.
            Columns.FirstOrDefault(column => column is { Role: null, Header: "id" })?.Role = ColumnRole.Id;
        }

        new ColumnMapper(Columns, schema, outcome.Notes).Map(findsPlace: options.PlaceColumn is null);
        DoubtHeader(layout);
        foreach (var column in Columns)
        {
            column.IsExported = table.IsExport && !(table.MayBeHandMade && column.IsNewField && HoldsPlainNumbers(column.Profile));
        }

        var leansToCommas = layout.Separator == ";" || (!table.IsExport && profiles.Any(column =>
            column is { Spellings.Mark: ',', NumberLists: 0 } && column.Numbers * 2 > column.Values));
        styles = new StyleSettler(options, leansToCommas, outcome.Notes);
        Definition = Define(schema);
    }

    public IReadOnlyList<PlannedColumn> Columns { get; }

    public SchemaDefinition Definition { get; }

    /// <summary>What the rows are matched to items by; null when they are all added.</summary>
    public ItemKey? Key()
    {
        if (options.Key?.Trim() is not [_, ..] key)
        {
            return null;
        }

        var own = key.ToLowerInvariant() switch
        {
            "name" => ColumnRole.Name,
            "id" => ColumnRole.Id,
            "uuid" or "_uuid" => ColumnRole.Uuid,
            _ => ColumnRole.Field,
        };
        var usable = Columns.Where(each => each.Role is ColumnRole.Field or ColumnRole.Name or ColumnRole.Id or ColumnRole.Uuid).ToList();
        var found = usable.Find(column => column.Role == own && own != ColumnRole.Field && column.Header == key)
            ?? usable.Find(column => column.FieldName == key)
            ?? usable.Find(column => column.Role == own && own != ColumnRole.Field)
            ?? usable.Find(column =>
                new[] { column.FieldName ?? "", column.Label, column.Header }.Any(name => Headers.Key(name) == Headers.Key(key)));
        return found is { Role: { } role, Field: not ComputedField } ? new ItemKey(role, found.Field)
            : own == ColumnRole.Name && Columns.Any(column => column.NamesItems) ? new ItemKey(ColumnRole.Name)
            : throw TroveException.About("key",
                $"No column holds the key {Problem.Quote(key)}. The columns are {Words.Quoted(usable.Select(column => column.Header))}.");
    }

    /// <summary>An export's plain numbers read the same by the rules for any file, so the cautious rules cost it nothing.</summary>
    private static bool HoldsPlainNumbers(ColumnProfile column) => column is { Numbers: > 0, Quantities: 0 };

    /// <summary>
    /// A file that merely starts with <c>id, name, tags</c> has ids of its own, which are worth a field if anything will match by them.
    /// </summary>
    private void KeepForeignIds(Schema? schema)
    {
        if (Columns.FirstOrDefault(column => column is { Role: ColumnRole.Id, Choice.Role: null }) is not { } id
            || Columns.Any(column => column.Role == ColumnRole.Uuid))
        {
            return;
        }

        var isKey = id.Header.Equals(options.Key, StringComparison.OrdinalIgnoreCase);
        var hasField = schema?.Definition.Named(id.Header) is not null && Columns.Count(column => column.Header == id.Header) == 1;
        if (id.Profile.Numbers < id.Profile.Values || id.Profile.Fractions > 0 || hasField || (isKey && schema is null))
        {
            id.Role = ColumnRole.Field;
        }
        else if (!isKey && id.Profile.Filled > 0)
        {
            outcome.Notes.Add(
                $"The column {id.Quoted} numbers the items where they were exported. It is not stored: new items get ids of their own.");
        }
    }

    /// <summary>A column of uuids that is the key names the items themselves, unless the schema keeps it as a field.</summary>
    private void FindUuids(Schema? schema)
    {
        static bool IsUuid(string? name) => Headers.Key(name ?? "") == "uuid";
        if (schema is not null && IsUuid(options.Key) && !schema.Fields.Any(field => IsUuid(field.Name))
            && !Columns.Any(column => column.Role == ColumnRole.Uuid))
        {
            Columns.FirstOrDefault(column => column.Role is null && IsUuid(column.Header) && Guid.TryParse(column.Profile.Example, out _))
                ?.Role = ColumnRole.Uuid;
        }
    }

    /// <summary>In a table of words alone, nothing tells a header from the first item.</summary>
    private void DoubtHeader(FileLayout layout)
    {
        if (layout.HeaderRow > 0 && options.HeaderRow is null
            && !Columns.Any(column => column.Role is ColumnRole.Name or ColumnRole.Tags || column.Field is not null
                || new HeaderHints(column.Label).IsFamiliar))
        {
            outcome.Notes.Add($"Line {layout.HeaderRow} was taken to name the columns. Set the header row to 0 if it is an item.");
        }
    }

    private SchemaDefinition Define(Schema? schema)
    {
        var added = new List<(string Name, JsonObject Settings)>();
        foreach (var column in Columns.Where(column => column.Role == ColumnRole.Field))
        {
            column.Style = styles.Style(column);
            if (column.Profile.ShortenedCode is var (line, code))
            {
                outcome.Notes.Add($"{Problem.Quote(code)} in {column.Quoted} on line {line} looks like a long code whose last digits "
                    + "a spreadsheet dropped. If so, format the column as text there and save it again.");
            }

            if (column.Field is { } existing)
            {
                Ask(column, existing, mustBeAnswered: true);
                column.BareUnit = BareUnit(column, existing);
            }
            else
            {
                added.Add((column.FieldName ?? "", NewField(column)));
            }
        }

        var definition = added is [] && schema is not null
            ? schema.Definition
            : Definitions.Extend(schema?.Definition ?? InFileOrder, NewSection, added);
        foreach (var column in Columns)
        {
            column.Field = column.FieldName is null ? null : definition.Named(column.FieldName);
        }

        return definition;
    }

    private Unit? BareUnit(PlannedColumn column, Field field)
    {
        var category = (field as UnitField)?.Category;
        if (column.Choice.Unit is { } told)
        {
            return (category is null ? null : UnitCatalog.Find(told, category))
                ?? throw Refuse.Invalid($"The field {Problem.Quote(field.Name)} takes no amounts in {Problem.Quote(told)}.");
        }

        // In 'Players (min)' for the field 'Players min', what looks like a unit is a part of the name.
        var isName = column.Header == field.Name
            || (Headers.Key(column.Label) is var key && key == Headers.Key(field.Name) && key != Headers.StemOf(column.Label));
        var own = field.DefaultUnit ?? Headers.UnitOf(field.Name, null);
        var named = isName ? null : (own is null ? null : Headers.UnitLike(column.Label, own)) ?? Headers.UnitOf(column.Label, null);
        if (named is not null && named.Category != category && field is NumberField or UnitField && named != own)
        {
            outcome.Notes.Add($"{column.Quoted} is in {named.Symbol}, which the field {Problem.Quote(field.Name)} does not keep. "
                + "Its numbers were stored as they stand.");
        }

        return named?.Category == category ? named : null;
    }

    private JsonObject NewField(PlannedColumn column)
    {
        var guesser = new TypeGuesser(column.Profile, new HeaderHints(column.Label), column.Style.DecimalMark);
        var name = column.Choice.Type ?? (column.Choice.Unit is null ? guesser.Type() : "unit");
        var type = FieldType.Find(name) is { Name: not "computed" } known ? known
            : throw Refuse.Invalid($"The column {column.Quoted} cannot have the type {Problem.Quote(name)}.");
        var unit = column.Choice.Unit is not { } told ? Headers.UnitOf(column.Label, column.Profile.Measure)
            : UnitCatalog.Find(told, column.Profile.Measure) ?? UnitCatalog.Find(told)
                ?? throw Refuse.Invalid($"There is no unit {Problem.Quote(told)}.");
        var settings = guesser.Settings(type.Name, unit);
        var field = type.Create("", column.FieldName ?? "", JsonSerializer.SerializeToElement(settings));
        if (field is UnitField && !settings.ContainsKey("default_unit"))
        {
            // Bare numbers with nothing to say what they measure; the choice of a unit replaces this.
            settings["unit_category"] = "count";
        }

        var isChosen = column.Choice is { Type: not null } or { Unit: not null };
        if (Ask(column, field, mustBeAnswered: isChosen) && !isChosen)
        {
            return guesser.Settings("string", null);
        }

        foreach (var doubt in GuessDoubts.About(column, field, guesser, isChosen, hasUnit: unit is not null, separator))
        {
            outcome.Notes.Add(doubt);
        }

        return settings;
    }

    /// <returns>Whether a question is open.</returns>
    private bool Ask(PlannedColumn column, Field field, bool mustBeAnswered)
    {
        var question = field switch
        {
            NumberField or UnitField or RangeField => styles.AskAboutNumbers(column, mustBeAnswered),
            MomentField => styles.AskAboutDates(column, mustBeAnswered),
            _ => null,
        };
        outcome.Questions.AddRange(question is null ? [] : [question]);
        return question is not null;
    }
}
