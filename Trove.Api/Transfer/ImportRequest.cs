using System.ComponentModel;
using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer;

namespace Trove.Api.Transfer;

/// <summary>An import's options. Each may stand in the query string or, beside the file, in the form.</summary>
// The descriptions go on the properties: on a parameter, the OpenAPI generator fails to read them and answers 500.
internal sealed record ImportRequest(
    [FromQuery(Name = "name")][property: Description("Makes a collection of this name")] string? Name,
    [FromQuery(Name = "group_id")][property: Description("Adds to this collection")] string? GroupId,
    [FromQuery(Name = "schema_id")][property: Description("Adds to this schema")] string? SchemaId,
    [FromQuery(Name = "key")][property: Description("Updates items by this field, or by name, id or uuid")] string? Key,
    [FromQuery(Name = "overwrite_edited")][property: Description("true updates items that were edited since")] string? OverwriteEdited,
    [FromQuery(Name = "dry_run")][property: Description("true reports, and writes nothing")] string? DryRun,
    [FromQuery(Name = "date_order")][property: Description("dmy or mdy")] string? DateOrder,
    [FromQuery(Name = "decimal")][property: Description("A full stop or a comma")] string? Decimal,
    [FromQuery(Name = "encoding")][property: Description("Such as windows-1251")] string? Encoding,
    [FromQuery(Name = "separator")][property: Description("One character, or comma, semicolon, tab, pipe or none")] string? Separator,
    [FromQuery(Name = "sheet")][property: Description("A sheet's name, or its number from 1")] string? Sheet,
    [FromQuery(Name = "header_row")][property: Description("The line that names the columns; 0 for none")] string? HeaderRow,
    [FromQuery(Name = "keep_footer")][property: Description("true imports the rows that look like notes or totals")] string? KeepFooter,
    [FromQuery(Name = "places")][property: Description("The header of a column such as Room 1->Shelf 1, or none")] string? Places)
{
    /// <summary>Fills in from the form what the query lacks. An empty value is no value, as a form's blank box is.</summary>
    public ImportRequest With(IFormCollection form)
    {
        string? Or(string? given, string key) => given is [_, ..] ? given : form[key].LastOrDefault() is [_, ..] sent ? sent : null;
        return new ImportRequest(
            Or(Name, "name"), Or(GroupId, "group_id"), Or(SchemaId, "schema_id"), Or(Key, "key"), Or(OverwriteEdited, "overwrite_edited"),
            Or(DryRun, "dry_run"), Or(DateOrder, "date_order"), Or(Decimal, "decimal"), Or(Encoding, "encoding"),
            Or(Separator, "separator"), Or(Sheet, "sheet"), Or(HeaderRow, "header_row"), Or(KeepFooter, "keep_footer"),
            Or(Places, "places"));
    }

    public bool IsDryRun() => Flag(DryRun, "dry_run");

    public ImportOptions ToOptions() => new()
    {
        Name = Name,
        GroupId = Number(GroupId, "group_id", long.MaxValue),
        SchemaId = Number(SchemaId, "schema_id", long.MaxValue),
        Key = Key,
        OverwriteEdited = Flag(OverwriteEdited, "overwrite_edited"),
        Encoding = Encoding,
        Separator = Separator,
        PlaceColumn = Places,
        Sheet = Sheet,
        HeaderRow = (int?)Number(HeaderRow, "header_row", int.MaxValue),
        KeepFooter = Flag(KeepFooter, "keep_footer"),
        DateOrder = DateOrder?.ToLowerInvariant() switch
        {
            null or "ymd" => null,
            "dmy" => Core.Text.DateOrder.DayFirst,
            "mdy" => Core.Text.DateOrder.MonthFirst,
            _ => throw Wrong(DateOrder, "date_order", "dmy or mdy"),
        },
        DecimalMark = Decimal?.ToLowerInvariant() switch
        {
            null => null,
            "." or "point" or "dot" or "period" => '.',
            "," or "comma" => ',',
            _ => throw Wrong(Decimal, "decimal", "a full stop or a comma"),
        },
    };

    private static long? Number(string? text, string key, long most) => text is null ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most ? number
        : throw Wrong(text, key, "a whole number");

    private static bool Flag(string? text, string key) => text?.ToLowerInvariant() switch
    {
        null or "false" or "0" or "no" or "off" => false,
        "true" or "1" or "yes" or "on" => true,
        _ => throw Wrong(text, key, "true or false"),
    };

    private static TroveException Wrong(string text, string key, string wanted) =>
        TroveException.About(key, $"{Problem.Quote(text)} is not a valid {key}. Give {wanted}.", Refusal.Unreadable);
}
