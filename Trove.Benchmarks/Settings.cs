using System.Globalization;

namespace Trove.Benchmarks;

/// <summary>What the command line asks for.</summary>
internal sealed record Settings
{
    /// <summary>None means all.</summary>
    public IReadOnlyList<string> Suites { get; init; } = [];

    /// <summary>Numbers of items, rising.</summary>
    public IReadOnlyList<int> Sizes { get; init; } = [10_000, 100_000, 1_000_000];

    /// <summary>Where generated data is kept from run to run.</summary>
    public string Cache { get; init; } = Path.Combine(Path.GetTempPath(), "trove-benchmarks");

    public TimeSpan LoadTime { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Null if the arguments make no sense.</summary>
    public static Settings? Read(ReadOnlySpan<string> arguments) => arguments switch
    {
        [] => new Settings(),
        ["--cache", var folder, .. var rest] when Read(rest) is { } others => others with { Cache = Path.GetFullPath(folder) },
        ["--sizes", var list, .. var rest] when Numbers(list) is { } sizes && Read(rest) is { } others => others with { Sizes = sizes },
        ["--load-seconds", var text, .. var rest] when Numbers(text) is [var seconds] && Read(rest) is { } others =>
            others with { LoadTime = TimeSpan.FromSeconds(seconds) },
        [[not '-', ..] suite, .. var rest] when Read(rest) is { } others => others with { Suites = [suite, .. others.Suites] },
        _ => null,
    };

    /// <summary>A folder of the cache, filled by <paramref name="make"/> unless an earlier run did so to the end.</summary>
    public async Task<string> CachedAsync(string name, Func<string, Task> make)
    {
        var (folder, partial) = (Path.Combine(Cache, name), Path.Combine(Cache, $"{name}.partial"));
        if (!Directory.Exists(folder))
        {
            Console.Error.WriteLine($"Making {folder}");
            Directory.CreateDirectory(partial).Delete(recursive: true);
            await make(Directory.CreateDirectory(partial).FullName);
            Directory.Move(partial, folder);
        }

        return folder;
    }

    private static int[]? Numbers(string list)
    {
        var numbers = list.Split(',')
            .Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0)
            .Order()
            .ToArray();
        return numbers[0] > 0 ? numbers : null;
    }
}
