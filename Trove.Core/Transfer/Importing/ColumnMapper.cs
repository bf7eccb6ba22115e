using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>
/// Decides what each column is: the user's word first, then the file's, then the schema's fields, then what its header suggests.
/// </summary>
internal sealed class ColumnMapper(IReadOnlyList<PlannedColumn> columns, Schema? schema, Notes notes)
{
    private readonly HashSet<Field> claimed = [];

    private IEnumerable<PlannedColumn> Undecided => columns.Where(column => column.Role is null);

    private IEnumerable<PlannedColumn> Unmatched => columns.Where(column => column is { Role: null or ColumnRole.Field, Field: null });

    public void Map(bool findsPlace)
    {
        var special = columns.Where(column => column.Role is not (null or ColumnRole.Field or ColumnRole.Skip));
        foreach (var twins in special.GroupBy(column => column.Role))
        {
            // The user's choice takes the role from the column that had it by the file's word.
            var chosen = twins.Where(column => column.Choice.Role is not null).ToList();
            if (chosen.Count > 1 && twins.Key != ColumnRole.Tags)
            {
                throw Refuse.Invalid($"The columns {chosen[0].Quoted} and {chosen[1].Quoted} cannot both be the "
                    + $"{twins.Key.ToString()?.ToLowerInvariant()}.");
            }

            foreach (var column in twins.Except(chosen is [] ? twins.Take(1) : chosen))
            {
                column.Role = ColumnRole.Field;
            }
        }

        MatchFields();
        FindTags();
        if (findsPlace)
        {
            FindPlace();
        }

        FindName();
        NameNewFields();
    }

    private static List<(int, string, ColumnProfile)> Candidates(IEnumerable<PlannedColumn> some) =>
        [.. some.Select(column => (column.Index, column.Label, column.Profile))];

    /// <summary>Whether a column's header names the unit that a field is in. Null unless both have one.</summary>
    private static bool? IsInUnitOf(PlannedColumn column, Field field) =>
        (field.DefaultUnit ?? Headers.UnitOf(field.Name, null)) is { } own && Headers.UnitLike(column.Label, own) is { } named
            ? named == own
            : null;

    private void MatchFields()
    {
        foreach (var column in Unmatched.Where(column => column.Choice.Field is not null).ToList())
        {
            if (schema?.Definition.Named(column.Choice.Field ?? "") is { } field && !Claim(column, field))
            {
                throw Refuse.Invalid($"Two columns go to the field {Problem.Quote(field.Name)}. Skip one, or give it another field.");
            }
        }

        Func<PlannedColumn, Field, bool>[] tests =
        [
            (column, field) => column.Header == field.Name,
            (column, field) => column.Label.Equals(field.Name, StringComparison.OrdinalIgnoreCase),
            (column, field) => IsInUnitOf(column, field) == true && Headers.StemOf(column.Label) == Headers.StemOf(field.Name),
            (column, field) => (field is UnitField || IsInUnitOf(column, field) != false)
                && (Headers.Key(column.Label) == Headers.Key(field.Name) || Headers.Key(column.Header) == Headers.Key(field.Name)),
            (column, field) => field is UnitField or NumberField && Headers.UnitOf(column.Label, field.DefaultUnit?.Category) is not null
                && Headers.StemOf(column.Label) == Headers.Key(field.Name) && (field is UnitField || IsInUnitOf(column, field) != false),

            // An earlier import of the same file named the fields of its blank and its repeated headers.
            (column, field) =>
                field.Name == $"Column {column.Index + 1}" ? column.Label == "" : field.Name == $"{column.Label} {Twin(column)}",
        ];
        foreach (var test in schema is null ? [] : tests)
        {
            // Of two columns called "name", the first is the item's and the second the field's.
            foreach (var column in Unmatched.Where(column => column.Choice.Field is null && !IsFirstOfTwoNames(column)).ToList())
            {
                _ = schema?.Fields.Any(field => test(column, field) && Claim(column, field));
            }
        }
    }

    private int Twin(PlannedColumn column) =>
        columns.Take(column.Index + 1).Count(other => other.Label.Equals(column.Label, StringComparison.OrdinalIgnoreCase));

    private bool IsFirstOfTwoNames(PlannedColumn column) =>
        column.Role is null && Headers.Key(column.Label) is "name" or "tags" && Twin(column) == 1
        && columns.Skip(column.Index + 1).Any(other => other.Label.Equals(column.Label, StringComparison.OrdinalIgnoreCase));

    private bool Claim(PlannedColumn column, Field field)
    {
        if (!claimed.Add(field))
        {
            return false;
        }

        (column.Role, column.Field, column.FieldName) = (ColumnRole.Field, field, field.Name);
        return true;
    }

    private void FindTags()
    {
        if (!columns.Any(column => column.Role == ColumnRole.Tags) && NameGuesser.TagsColumn(Candidates(Undecided)) is { } tags)
        {
            columns[tags].Role = ColumnRole.Tags;
        }
    }

    private void FindPlace()
    {
        if (!columns.Any(column => column.Role == ColumnRole.Place) && Undecided.FirstOrDefault(column =>
            column.Profile.Paths > 0 && column.Profile.Paths * 2 >= column.Profile.Values
            && new HeaderHints(column.Label) is { IsStorage: true, IsProse: false }) is { } paths)
        {
            paths.Role = ColumnRole.Place;
            notes.Add($"The column {paths.Quoted} says where the items are, so they are put in those places. "
                + "Places that are not there yet are made in the collection 'Places'.");
        }
    }

    private void FindName()
    {
        var name = columns.FirstOrDefault(column => column.Role == ColumnRole.Name);
        if (name is null && NameGuesser.NameColumn(Candidates(Undecided), mayGuess: false) is { } named)
        {
            (name = columns[named]).Role = ColumnRole.Name;
        }

        // A column that merely stands in for a name, such as a part number, is a field as well.
        var fields = columns.Where(column => column.Role is null or ColumnRole.Field && column.Choice.Role is null);
        name ??= NameGuesser.NameColumn(Candidates(fields), mayGuess: true) is { } standIn ? columns[standIn] : null;
        if (name is null || Headers.NameRank(name.Label) is null && name.Role != ColumnRole.Name)
        {
            notes.Add(
                $"No column is called name or title, so new items {(name is null ? "have no name" : $"are named after {name.Quoted}")}.");
        }

        name?.NamesItems = true;
    }

    private void NameNewFields()
    {
        var taken = new HashSet<string>(schema?.Fields.Select(field => field.Name) ?? [], StringComparer.OrdinalIgnoreCase);
        foreach (var column in Unmatched.OrderBy(column => column.Choice.Field is null).ToList())
        {
            if (column.Profile.Filled == 0 && column.Choice == new ColumnChoice() && (column.Header == "" || schema is not null))
            {
                column.Role = ColumnRole.Skip;
                continue;
            }

            var wanted = Naming.Fit(column.Choice.Field ?? column.Label, $"Column {column.Index + 1}");
            (column.Role, column.IsNewField, column.FieldName) = (ColumnRole.Field, true, Naming.Claim(wanted, taken));
            if (column.FieldName != wanted)
            {
                notes.Add($"The name {Problem.Quote(wanted)} is taken, "
                    + $"so column {column.Index + 1} became the field {Problem.Quote(column.FieldName)}.");
            }
        }

        var added = columns.Where(column => column.IsNewField).Select(column => column.FieldName ?? "").ToList();
        if (schema is not null && added is not [])
        {
            notes.Add($"The schema lacked fields for some columns, so it gets new ones: {Words.Quoted(added)}.");
        }
    }
}
