using System.Globalization;
using System.Runtime.InteropServices;
using Trove.Benchmarks;
using Trove.Benchmarks.History;
using Trove.Benchmarks.Import;
using Trove.Benchmarks.Search;
using Trove.Benchmarks.Serving;

// Tables go to standard output as Markdown, and progress to standard error.
Dictionary<string, Func<Settings, Task>> suites = new()
{
    ["search"] = SearchSuite.RunAsync,
    ["serving"] = ServingSuite.RunAsync,
    ["conversion"] = BulkSuite.ConvertAsync,
    ["upkeep"] = BulkSuite.KeepUpAsync,
    ["import"] = ImportSuite.RunAsync,
};

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (Settings.Read(args) is not { } settings || !settings.Suites.All(suites.ContainsKey))
{
    Console.Error.WriteLine(
        $"Usage: [{string.Join("] [", suites.Keys)}] [--sizes 10000,100000,1000000] [--cache FOLDER] [--load-seconds 60]");
    return 2;
}

Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores.");
foreach (var name in settings.Suites.Count > 0 ? settings.Suites : [.. suites.Keys])
{
    await suites[name](settings);
}

return 0;
