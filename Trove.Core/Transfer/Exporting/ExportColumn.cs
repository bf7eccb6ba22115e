using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Transfer.Exporting;

/// <summary>A cell of a table: the text that an import reads back, and the value that it stands for.</summary>
internal readonly record struct ExportCell(string Text, FieldValue? Value = null);

/// <summary>A column of a CSV file or a sheet.</summary>
internal sealed record ExportColumn(string Header, ColumnRole Role, Func<Item, ExportCell> CellOf)
{
    /// <summary>The item's own columns around its fields. Schemas that have a field of the same name share its column.</summary>
    /// <param name="schemas">The schemas of the items.</param>
    /// <param name="selection">Knows what their schemas and places are called.</param>
    /// <param name="isBare">Whether to end at the last field, where an import can do without the rest.</param>
    public static List<ExportColumn> For(IReadOnlyList<Schema> schemas, Selection selection, bool isBare = false)
    {
        var names = schemas.SelectMany(schema => schema.Fields).Select(field => field.Name).Distinct().ToList();

        // A field with the name of one of the item's own columns would be taken for it, unless that column follows.
        bool IsField((string Header, ColumnRole) own) => names.Contains(own.Header, StringComparer.OrdinalIgnoreCase);
        var needsPlacement = OwnColumns.Placement.Any(IsField) || (!isBare && selection.HasPlaces);
        var needsTail = !isBare || schemas.Count > 1 || OwnColumns.Tail.Any(IsField);
        ExportColumn Own((string Header, ColumnRole Role) own) => new(own.Header, own.Role, own.Role switch
        {
            ColumnRole.Id => item => Number(item.Id),
            ColumnRole.Name => item => new(item.Name),
            ColumnRole.Tags when isBare => item => new(string.Join(',', item.Tags.Select(tag => ListText.Join([tag])))),
            ColumnRole.Tags => item => new(ListText.Join(item.Tags)),
            ColumnRole.Place => item => new(selection.PlaceOf(item.Inside)),
            ColumnRole.Cells => item => new(ListText.Join(item.Cells)),
            ColumnRole.Schema => item => new(selection.Labels[item.Schema.Id]),
            ColumnRole.Uuid => item => new(item.Uuid.ToString()),
            ColumnRole.Version => item => Number(item.Version),
            ColumnRole.CreatedAt => item => Instant(item.CreatedAt),
            _ => item => Instant(item.UpdatedAt),
        });

        return
        [
            .. OwnColumns.Lead.Select(Own), .. names.Select(OfField),
            .. needsPlacement ? OwnColumns.Placement.Select(Own) : [], .. needsTail ? OwnColumns.Tail.Select(Own) : [],
        ];
    }

    private static ExportColumn OfField(string name) => new(name, ColumnRole.Field, item =>
        item.Schema.Definition.Named(name) is { } field ? new(field.Format(item[field]), item[field]) : new(""));

    private static ExportCell Number(long number) => new(number.ToString(CultureInfo.InvariantCulture), new NumberValue(number));

    private static ExportCell Instant(DateTime time) => new(time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture));
}
