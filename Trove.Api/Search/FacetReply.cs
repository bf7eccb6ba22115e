using System.Globalization;
using System.Text.Json.Serialization;
using Trove.Core.Fields;
using Trove.Core.Search;

namespace Trove.Api.Search;

internal sealed record FacetsReply(IReadOnlyDictionary<string, FacetReply> Facets, IEnumerable<TagReply> Tags)
{
    public static FacetsReply Of(SearchResult result) =>
        new(
            result.Facets.ToDictionary(facet => facet.Field.Name, FacetReply.Of),
            result.Tags.Select(tag => new TagReply(tag.Value, tag.Count)));
}

internal sealed record TagReply(string Tag, int Count);

internal sealed record OptionReply(string Value, int Count);

internal sealed record BucketReply(string Label, int Count, string Condition)
{
    public static BucketReply Of(Bucket bucket) => new(bucket.Label, bucket.Count, bucket.Condition.ToString());
}

/// <summary>What the matches hold in one field. <c>missing</c> counts those with no value.</summary>
[JsonDerivedType(typeof(Choices))]
[JsonDerivedType(typeof(Flags))]
[JsonDerivedType(typeof(Numbers))]
[JsonDerivedType(typeof(Quantities))]
[JsonDerivedType(typeof(Dates))]
internal abstract record FacetReply
{
    private FacetReply(Facet facet) => (Type, Field, Missing) = (facet.Field.Type.Name, facet.Field.Name, facet.Missing);

    [JsonPropertyOrder(-2)]
    public string Type { get; }

    [JsonPropertyOrder(-1)]
    public string Field { get; }

    public int Missing { get; }

    public static FacetReply Of(Facet facet) => facet.Field switch
    {
        { IndexKind: IndexKind.Flag } => new Flags(facet),
        { IndexKind: IndexKind.Moment } => new Dates(facet),
        { DefaultUnit: not null } => new Quantities(facet),
        { IndexKind: IndexKind.Number or IndexKind.Span } => new Numbers(facet),
        _ => new Choices(facet),
    };

    internal sealed record Choices : FacetReply
    {
        public Choices(Facet facet)
            : base(facet) =>
                (Options, More) = (facet.Options.Select(option => new OptionReply(option.Value, option.Count)), facet.MoreOptions);

        public IEnumerable<OptionReply> Options { get; }

        public int More { get; }
    }

    internal sealed record Flags : FacetReply
    {
        public Flags(Facet facet)
            : base(facet) => (TrueCount, FalseCount) = (facet.Options[0].Count, facet.Options[1].Count);

        public int TrueCount { get; }

        public int FalseCount { get; }
    }

    internal record Numbers : FacetReply
    {
        public Numbers(Facet facet)
            : base(facet) => (Min, Max, Histogram) = (facet.Min, facet.Max, facet.Histogram.Select(BucketReply.Of));

        public decimal? Min { get; }

        public decimal? Max { get; }

        public IEnumerable<BucketReply> Histogram { get; }
    }

    internal sealed record Quantities : Numbers
    {
        public Quantities(Facet facet)
            : base(facet) => (Unit, Units) = (facet.Field.DefaultUnit?.Symbol, facet.Units);

        public string? Unit { get; }

        public IReadOnlyList<string> Units { get; }
    }

    internal sealed record Dates : FacetReply
    {
        public Dates(Facet facet)
            : base(facet) => (Min, Max, Histogram) = (Iso(facet.First), Iso(facet.Last), facet.Histogram.Select(BucketReply.Of));

        public string? Min { get; }

        public string? Max { get; }

        public IEnumerable<BucketReply> Histogram { get; }

        private static string? Iso(DateTime? time) => time?.ToString(time == time?.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
    }
}
