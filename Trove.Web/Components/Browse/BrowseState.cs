using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using Trove.Core.Search;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Browse;

public enum ResultLayout
{
    Grid,
    Table,
    Chart,
}

public enum CardSize
{
    Medium,
    Small,
    Large,
}

/// <summary>All that a collection's page shows, as its address holds it. Whatever in an address makes no sense is ignored.</summary>
public sealed record BrowseState(long GroupId)
{
    /// <summary>It fills whole rows of two, three, four, five or six cards.</summary>
    public const int PageSize = 60;

    public string Text { get; init; } = "";

    public string? Sort { get; init; }

    public long? SchemaId { get; init; }

    public int Page { get; init; } = 1;

    public ResultLayout Layout { get; init; }

    public CardSize Size { get; init; }

    /// <summary>The name of the one field to chart, or null for all of them.</summary>
    public string? ChartBy { get; init; }

    /// <summary>The table's fields by name, or none for the usual ones.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The saved view whose folders the sidebar shows.</summary>
    public long? OpenView { get; init; }

    /// <summary>A view that the address names with <c>view=12</c>, and whose own state is yet to replace this one.</summary>
    public long? ViewToOpen { get; init; }

    public string Url => Urls.With(
        Urls.Collection(GroupId),
        [
            ("q", Text),
            ("sort", Sort),
            ("view", ViewToOpen ?? (object?)NameOf(Layout)),
            ("by", ChartBy),
            ("schema", SchemaId),
            ("saved", OpenView),
            ("size", NameOf(Size)),
            .. Columns.Select(column => ("col", (object?)column)),
            ("page", Page > 1 ? Page : null),
        ]);

    public SearchRequest Request =>
        new() { GroupId = GroupId, SchemaId = SchemaId, Text = Text, Sort = Sort, Offset = OffsetOf(Page), Limit = PageSize };

    public static int OffsetOf(int page) => (Math.Clamp(page, 1, int.MaxValue / PageSize) - 1) * PageSize;

    public static int PagesOf(int total) => Math.Max(1, (total + PageSize - 1) / PageSize);

    public static BrowseState Read(long groupId, Uri address)
    {
        var parameters = QueryHelpers.ParseQuery(address.Query);
        string? Text(string name) => parameters.GetValueOrDefault(name).FirstOrDefault(value => !string.IsNullOrEmpty(value));
        long? Number(string name) => long.TryParse(Text(name), NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : null;

        return new BrowseState(groupId)
        {
            Text = Text("q") ?? "",
            Sort = Text("sort"),
            SchemaId = Number("schema"),
            Page = (int)Math.Clamp(Number("page") ?? 1, 1, int.MaxValue),
            Layout = Named<ResultLayout>(Text("view")),
            Size = Named<CardSize>(Text("size")),
            ChartBy = Text("by"),
            Columns = [.. parameters.GetValueOrDefault("col").OfType<string>()],
            OpenView = Number("saved"),
            ViewToOpen = Number("view"),
        };
    }

    /// <summary>Null for the default, which an address leaves out.</summary>
    public static string? NameOf<T>(T choice)
        where T : struct, Enum => choice.Equals(default(T)) ? null : choice.ToString().ToLowerInvariant();

    public static T Named<T>(string? name)
        where T : struct, Enum => Enum.GetValues<T>().FirstOrDefault(each => $"{each}".Equals(name, StringComparison.OrdinalIgnoreCase));

    public bool HasSameMatchesAs(BrowseState other) => Text == other.Text && SchemaId == other.SchemaId;

    public BrowseState Searching(string text) => this with { Text = text, Page = 1 };

    public BrowseState SortedBy(string? sort) => this with { Sort = sort, Page = 1 };
}
