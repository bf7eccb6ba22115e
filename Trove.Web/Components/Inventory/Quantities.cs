using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Web.Components.Inventory;

/// <summary>Quantities of stock as the visitor reads and types them.</summary>
internal static class Quantities
{
    private static readonly Field Number = SchemaDefinition.Read("""{"sections": {"Stock": {"quantity": {"type": "float"}}}}""").Fields[0];

    public static string Show(decimal quantity) => quantity.ToString("#,0.############", CultureInfo.CurrentCulture);

    public static string Typed(decimal quantity) => quantity.ToString(CultureInfo.CurrentCulture);

    public static decimal ReadOrZero(string text) => (Parse(text).Value as NumberValue)?.Number ?? 0;

    public static decimal Read(string text) => Parse(text) switch
    {
        { Value: NumberValue typed } => typed.Number,
        var read => throw TroveException.About("quantity", read.Problem ?? "A quantity is required."),
    };

    private static Parsed<FieldValue> Parse(string text) => Number.Parse(text, TextStyle.Of(CultureInfo.CurrentCulture));
}
