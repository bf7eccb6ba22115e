using System.Text.Json;

namespace Trove.Core.Transfer.Reading;

/// <summary>A place in a JSON document that holds records.</summary>
/// <param name="Path">The keys that lead there from the top.</param>
/// <param name="Count">How many records it holds.</param>
/// <param name="IsKeyed">Whether they are the values of an object, not the elements of an array.</param>
internal sealed record RecordList(string[] Path, int Count, bool IsKeyed)
{
    public string Name => string.Join('.', Path);

    /// <summary>Whether they are arrays that follow one another, with nothing around them.</summary>
    public bool IsLinesOfArrays { get; init; }
}

/// <summary>The outer shape of a JSON file: whether it is a bundle, and where its records are.</summary>
internal sealed class JsonOutline
{
    private const int DeepestList = 3;
    private const int MostKeys = 100;

    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, JsonTokenType> topKeys = [];
    private bool listsHaveNames;
    private bool recordsHaveNames;

    public JsonOutline(JsonCursor json, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        if (json.Peek() != JsonTokenType.StartObject)
        {
            Lists.AddRange(IsRowAmongOthers(json) ? [new RecordList([], 0, IsKeyed: false) { IsLinesOfArrays = true }] : []);
            return;
        }

        SurveyObject(json, []);
        var isOneItem = topKeys.Any(key => Headers.NameRank(key.Key) is not null && key.Value == JsonTokenType.String) && !listsHaveNames;
        var isLines = json.Peek() != JsonTokenType.None;
        IsBundle = !isLines && (HasFormat || (Has("schemas", JsonTokenType.StartArray) && Has("items", JsonTokenType.StartArray)));
        IsByColumn = !isLines && !IsBundle && topKeys.Count > 1 && Lists is [] or [{ Path: [], IsKeyed: true }] && !recordsHaveNames
            && topKeys.Values.Distinct().ToList() is [JsonTokenType.StartArray or JsonTokenType.StartObject]
            && topKeys.Keys.Any(key => Headers.Key(key) is "name" or "title");
        if (isLines || isOneItem || (Has("data", JsonTokenType.StartObject) && topKeys.ContainsKey("schema_id")))
        {
            Lists.Clear();
        }
    }

    public bool IsBundle { get; }

    /// <summary>Such as <c>{"name": ["Dune", "Emma"], "year": [1965, 1815]}</c>, whose rows cannot be read one at a time.</summary>
    public bool IsByColumn { get; }

    /// <summary>Empty when the records stand at the top: in an array, or one after another.</summary>
    public List<RecordList> Lists { get; } = [];

    /// <summary>The first of the top object's keys.</summary>
    public IEnumerable<string> TopKeys => topKeys.Keys;

    private bool HasFormat { get; set; }

    private static bool IsRowAmongOthers(JsonCursor json)
    {
        if (json.Peek() != JsonTokenType.StartArray)
        {
            return false;
        }

        foreach (var kind in json.Elements())
        {
            if (kind is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                return false;
            }

            json.Skip();
        }

        return json.Peek() == JsonTokenType.StartArray;
    }

    private bool Has(string key, JsonTokenType kind) => topKeys.GetValueOrDefault(key) == kind;

    /// <returns>Whether the object has any value that is neither an object nor a list, and whether one of those is a name.</returns>
    private (bool HasScalar, bool HasName) SurveyObject(JsonCursor json, string[] path)
    {
        var (listsBefore, count, records, hasScalar) = (Lists.Count, 0, 0, false);
        var (idLikeKeys, hasName, named) = (true, false, 0);
        foreach (var key in json.Keys())
        {
            cancellation.ThrowIfCancellationRequested();
            var kind = json.Peek();
            var isEarly = ++count <= MostKeys;
            idLikeKeys &= key.Any(char.IsDigit);
            hasScalar |= kind is not (JsonTokenType.StartObject or JsonTokenType.StartArray);
            hasName |= isEarly && kind == JsonTokenType.String && Headers.NameRank(key) is not null;
            if (path is [] && isEarly)
            {
                topKeys[key] = kind;
            }

            if (kind == JsonTokenType.StartObject && isEarly && path.Length + 1 < DeepestList)
            {
                var inner = SurveyObject(json, [.. path, key]);
                (records, named) = (records + (inner.HasScalar ? 1 : 0), named + (inner.HasName ? 1 : 0));
            }
            else if (kind == JsonTokenType.StartArray && isEarly)
            {
                SurveyArray(json, [.. path, key]);
            }
            else if (path is [] && key == "format" && kind == JsonTokenType.String)
            {
                HasFormat = json.Value().ValueEquals("trove-bundle");
            }
            else
            {
                records += kind == JsonTokenType.StartObject ? 1 : 0;
                json.Skip();
            }
        }

        // {"meta": {…}, "data": {"items": […]}} is a wrapper, though all its values are objects.
        var largestWithin = Lists.Skip(listsBefore).Select(list => list.Count).DefaultIfEmpty().Max();
        recordsHaveNames |= named > 0;
        if (count > 0 && records == count
            && (idLikeKeys || (count > 1 && (largestWithin == 0 || named == count || (count > 2 && largestWithin < count)))))
        {
            Lists.RemoveRange(listsBefore, Lists.Count - listsBefore);
            Lists.Add(new RecordList(path, count, IsKeyed: true));
            listsHaveNames = true;
        }

        return (hasScalar, hasName);
    }

    private void SurveyArray(JsonCursor json, string[] path)
    {
        var records = 0;
        foreach (var kind in json.Elements())
        {
            cancellation.ThrowIfCancellationRequested();
            if (kind == JsonTokenType.StartObject && ++records == 1)
            {
                listsHaveNames |= json.Value().EnumerateObject().Any(property => Headers.NameRank(property.Name) is not null);
                continue;
            }

            records += kind == JsonTokenType.StartArray ? 1 : 0;
            json.Skip();
        }

        if (records > 0)
        {
            Lists.Add(new RecordList(path, records, IsKeyed: false));
        }
    }
}
