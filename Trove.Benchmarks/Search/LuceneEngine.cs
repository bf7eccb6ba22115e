using System.Globalization;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Documents;
using Lucene.Net.Facet;
using Lucene.Net.Facet.Taxonomy;
using Lucene.Net.Facet.Taxonomy.Directory;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace Trove.Benchmarks.Search;

/// <summary>
/// Lucene.NET with taxonomy facets whose ordinals are cached, and drill-sideways counts. The index is merged into one segment and held
/// in memory, nothing is scored, and sorts and prices come from the field cache.
/// </summary>
internal sealed class LuceneEngine : IEngine
{
    private const LuceneVersion Version = LuceneVersion.LUCENE_48;

    private static readonly FacetsConfig Config = Configure();

    private readonly DirectoryReader reader;
    private readonly DirectoryTaxonomyReader taxonomy;
    private readonly IndexSearcher searcher;
    private readonly CachedOrdinalsReader ordinals = new(new DocValuesOrdinalsReader());

    public LuceneEngine(string folder)
    {
        using var index = FSDirectory.Open(Path.Combine(folder, "index"));
        using var facets = FSDirectory.Open(Path.Combine(folder, "taxonomy"));
        reader = DirectoryReader.Open(new RAMDirectory(index, IOContext.READ_ONCE));
        taxonomy = new DirectoryTaxonomyReader(new RAMDirectory(facets, IOContext.READ_ONCE));
        searcher = new IndexSearcher(reader);
    }

    public static void Build(string folder, int size)
    {
        using var index = FSDirectory.Open(Path.Combine(folder, "index"));
        using var facets = FSDirectory.Open(Path.Combine(folder, "taxonomy"));

        // This policy merges only neighbours, so documents keep the order of their ids, and ties sort as in the other engines.
        var settings = new IndexWriterConfig(Version, new WhitespaceAnalyzer(Version))
        {
            RAMBufferSizeMB = 512,
            MergePolicy = new LogDocMergePolicy(),
        };
        using var writer = new IndexWriter(index, settings);
        using var taxonomy = new DirectoryTaxonomyWriter(facets);
        var text = new FieldType(TextField.TYPE_NOT_STORED) { OmitNorms = true };
        foreach (var row in Catalogue.Rows(size))
        {
            Document document =
            [
                new Field("text", row.Text, text),
                new StringField("name", row.Name, Field.Store.NO),
                new Int32Field("price", row.Cents, Field.Store.NO),
                new StoredField("json", StoredDocument.Write(row)),
                new FacetField("category", row.Category),
                new FacetField("brand", row.Brand),
                new FacetField("condition", row.Condition),
                .. row.Seasons.Select(season => new FacetField("season", season)),
            ];
            writer.AddDocument(Config.Build(taxonomy, document));
        }

        writer.ForceMerge(1);
    }

    public Answer Ask(Question question)
    {
        var answer = Ask(question, question.Word);
        return answer.Total == 0 && question.Word is { } word && Nearest(word) is { } nearest ? Ask(question, nearest) : answer;
    }

    public void Dispose()
    {
        reader.Dispose();
        taxonomy.Dispose();
    }

    private static FacetsConfig Configure()
    {
        var config = new FacetsConfig();
        config.SetMultiValued("season", true);
        return config;
    }

    private Answer Ask(Question question, string? word)
    {
        var sort = new Sort(question.ByName ? new SortField("name", SortFieldType.STRING) : new SortField("price", SortFieldType.INT32));
        var top = TopFieldCollector.Create(
            sort, question.Offset + Question.PageSize, false, false, false, docsScoredInOrder: question.Filters.Count == 0);
        var prices = new PriceCollector();
        Query words = word is null ? new MatchAllDocsQuery() : new PrefixQuery(new Term("text", word));
        var facets = Count(question, words, MultiCollector.Wrap(top, prices));
        var page = top.GetTopDocs(question.Offset, Question.PageSize).ScoreDocs;
        return new Answer(
            top.TotalHits,
            [.. page.Select(hit => (hit.Doc + 1L, StoredDocument.NameOf(Stored(hit.Doc))))],
            [.. from facet in Question.Facets
                from value in facets.GetTopChildren(1000, facet)?.LabelValues ?? []
                select (facet, value.Label, (long)value.Value)],
            top.TotalHits == 0 ? default : (prices.Least, prices.Greatest));
    }

    private Facets Count(Question question, Query words, ICollector hits)
    {
        if (question.Filters.Count == 0)
        {
            var matches = new FacetsCollector();
            searcher.Search(words, MultiCollector.Wrap(hits, matches));
            return Count(matches);
        }

        var query = new DrillDownQuery(Config, question.Word is null ? null : words);
        foreach (var (facet, values) in question.Filters)
        {
            Array.ForEach(values, value => query.Add(facet, value));
        }

        return new Sideways(this).Search(query, hits).Facets;
    }

    private string Stored(int document) => reader.Document(document).Get("json", CultureInfo.InvariantCulture);

    private TaxonomyFacetCounts Count(FacetsCollector matches) => new(ordinals, taxonomy, Config, matches);

    private string? Nearest(string word)
    {
        var near = new FuzzyTermsEnum(
            MultiFields.GetTerms(reader, "text"), new AttributeSource(), new Term("text", word), 1, 0, transpositions: true);
        var (best, most) = ((string?)null, 0);
        while (near.MoveNext())
        {
            (best, most) = near.DocFreq > most ? (near.Term.Utf8ToString(), near.DocFreq) : (best, most);
        }

        return best;
    }

    private sealed class Sideways(LuceneEngine engine) : DrillSideways(engine.searcher, Config, engine.taxonomy)
    {
        protected override Facets BuildFacetsResult(
            FacetsCollector drillDowns, FacetsCollector[] drillSideways, string[] drillSidewaysDims) =>
            new MultiFacets(
                drillSidewaysDims.Zip(drillSideways).ToDictionary(each => each.First, Facets (each) => engine.Count(each.Second)),
                engine.Count(drillDowns));
    }

    private sealed class PriceCollector : ICollector
    {
        private FieldCache.Int32s prices = FieldCache.Int32s.EMPTY;

        public int Least { get; private set; } = int.MaxValue;

        public int Greatest { get; private set; }

        public bool AcceptsDocsOutOfOrder => true;

        public void SetNextReader(AtomicReaderContext context) =>
            prices = FieldCache.DEFAULT.GetInt32s(context.AtomicReader, "price", false);

        public void SetScorer(Scorer scorer)
        {
        }

        public void Collect(int doc)
        {
            var price = prices.Get(doc);
            (Least, Greatest) = (Math.Min(Least, price), Math.Max(Greatest, price));
        }
    }
}
