// The names are those of robots.json in https://github.com/ai-robots-txt/ai.robots.txt, of 22 August 2026 (NOTICE.md).
// Its "function" field gives the kind; where that is free text, the kind is model-labelled. These are left out:
// - Applebot and facebookexternalhit, which Apple's search and link previews need;
// - Spider and Code, words that would also match other visitors;
// - a name that is another with a version, or in other letter case.

const names = (list: string): string[] => list.trim().split(/,\s+/);

export const AI_CRAWLERS = {
  /** Gather text to train models on, or to sell. */
  training: names(`
    AgentTimes, AI2Bot, Ai2Bot-Dolma, aiHitBot, Amazonbot, anthropic-ai, ApifyBot, ApifyWebsiteContentCrawler,
    Applebot-Extended, Awario, bedrockbot, Brightbot, Bytespider, CCBot, ChatGLM-Spider, ClaudeBot, CloudVertexBot,
    cohere-ai, cohere-training-data-crawler, Cotoyogi, CragCrawler, Crawl4AI, Crawlspace, Datenbank Crawler,
    DeepSeekBot, Diffbot, Echobot Bot, EchoboxBot, FacebookBot, Factset_spyderbot, FirecrawlAgent, FriendlyCrawler,
    Google-CloudVertexBot, Google-Extended, GoogleOther, GoogleOther-Image, GoogleOther-Video, GPTBot, HenkBot,
    ICC-Crawler, ImagesiftBot, imageSpider, img2dataset, ISSCyberRiskCrawler, Kangaroo Bot, KunatoCrawler,
    laion-huggingface-processor, LAIONDownloader, LCC, Lightpanda, Linguee Bot, Meta-ExternalAgent,
    MyCentralAIScraperBot, NagetBot, netEstate Imprint Crawler, newsai, omgili, omgilibot, OpenAI, PanguBot,
    Panscient, panscient.com, Poseidon Research Crawler, QuillBot, quillbot.com, Reflectionbot, SBIntuitionsBot,
    Scrapy, SemrushBot-OCOB, Sidetrade indexer bot, Terra Cotta, TerraCotta, Thinkbot, TikTokSpider, Timpibot,
    VelenPublicWebCrawler, WARDBot, Webzio-Extended, YaK, YandexAdditional, YandexAdditionalBot`),
  /** Build the index from which an AI search answers. */
  search: names(`
    AddSearchBot, AIWebIndex, amazon-kendra, Amzn-SearchBot, Andibot, Anomura, Aranet-SearchBot, atlassian-bot,
    AzureAI-SearchBot, Bravebot, Channel3Bot, Claude-SearchBot, Cloudflare-AutoRAG, ExaBot, ExaSearchBot, iAskBot,
    iaskspider, LinkupBot, meta-webindexer, OAI-SearchBot, PerplexityBot, PetalBot, PhindBot, Querit-SearchBot,
    QueritBot, ShapBot, TavilyBot, WRTNBot, YouBot, ZanistaBot`),
  /** Fetch a page when a person asks an assistant or an agent. */
  user: names(`
    AI2Bot-DeepResearchEval, amazon-QBusiness, AmazonBuyForMe, Amzn-User, bigsur.ai, BuddyBot, ChatGPT Agent,
    ChatGPT-User, Claude-Code, Claude-User, Claude-Web, Cursor, Devin, DuckAssistBot, GeistHaus-PageFetcher,
    Gemini-Deep-Research, Google-Agent, Google-Firebase, Google-Gemini-CLI, Google-NotebookLM, GoogleAgent-Mariner,
    GoogleAgent-URLContext, kagi-fetcher, Kimi-User, KlaviyoAIBot, LinerBot, Manus-User, meta-externalfetcher,
    MistralAI-User, Mozilla-Tabstack, NotebookLM, NovaAct, opencode, Operator, Perplexity-User, Poggio-Citations,
    QualifiedBot, SemrushBot-SWA, Shap-User, TongyiBot, Trae, TwinAgent, UseAI, wpbot, YiyanBot`),
};
